//! A `SELECT` under construction, whose variables are ids.

use super::operand::Operand;

#[derive(Clone)]
pub(super) struct Binding {
    /// A variable's name, or a blank node's after `_:`.
    pub(super) name: String,
    /// The expression for the id of its term.
    pub(super) id: String,
    /// Whether it may be unbound, and the id NULL.
    pub(super) optional: bool,
}

/// Further joins can be appended, since its conditions speak only of what is already there.
#[derive(Default)]
pub(super) struct Select {
    /// The first source, and then the joins.
    pub(super) from: Vec<String>,
    pub(super) conditions: Vec<String>,
    pub(super) bindings: Vec<Binding>,
    /// The terms that have been joined on, by the expression for their id.
    pub(super) joined: Vec<(String, Operand)>,
}

impl Select {
    pub(super) fn binding(&self, name: &str) -> Option<&Binding> {
        self.bindings.iter().find(|binding| binding.name == name)
    }

    /// The statement that gives `columns`.
    pub(super) fn sql(&self, columns: &[String]) -> String {
        let columns = if columns.is_empty() { "1 AS one".into() } else { columns.join(",\n  ") };
        let mut sql = format!("SELECT {columns}\nFROM {}", self.from.join("\n"));
        if !self.conditions.is_empty() {
            sql += &format!("\nWHERE {}", self.conditions.join("\n  AND "));
        }
        sql
    }
}

/// A statement as a source of rows.
pub(super) fn nested(sql: &str, alias: &str) -> String {
    // Indenting would change a string literal that holds a line break.
    let mut quoted = false;
    let mut indented = String::from("(\n  ");
    for c in sql.chars() {
        quoted ^= c == '\'';
        indented.push(c);
        if c == '\n' && !quoted {
            indented.push_str("  ");
        }
    }
    format!("{indented}\n) {alias}")
}

/// The bindings as the columns `c0`, `c1` and so on of the source `alias`.
pub(super) fn exported(bindings: &[Binding], alias: &str) -> Vec<Binding> {
    let rename =
        |(at, old): (usize, &Binding)| Binding { id: format!("{alias}.c{at}"), ..old.clone() };
    bindings.iter().enumerate().map(rename).collect()
}

/// The columns that [`exported`] names.
pub(super) fn columns(ids: impl Iterator<Item = String>) -> Vec<String> {
    ids.enumerate().map(|(at, id)| format!("{id} AS c{at}")).collect()
}

pub(super) fn all(conditions: &[String]) -> String {
    if conditions.is_empty() { "TRUE".into() } else { conditions.join(" AND ") }
}
