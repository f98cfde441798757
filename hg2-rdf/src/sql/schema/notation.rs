//! How users write columns and dependencies.

use super::keys::Dependency;
use crate::sql::SqlError;
use crate::sql::catalog::{Table, find_table};

pub(super) fn table(tables: &[Table], name: &str) -> Result<usize, SqlError> {
    find_table(tables, name).ok_or_else(|| SqlError::UnknownName {
        name: name.into(),
        wanted: "table".into(),
        known: tables.iter().map(|table| table.name.clone()).collect(),
    })
}

/// Reads `T: a, b`.
pub(super) fn columns(tables: &[Table], text: &str) -> Result<(usize, Vec<usize>), SqlError> {
    let [name, columns] = split(text, ":")[..] else { return Err(malformed(text, "T: a, b")) };
    let at = table(tables, &unquoted(name))?;
    Ok((at, list(&tables[at], columns)?))
}

/// Reads `T: a, b -> c`.
pub(super) fn dependency(tables: &[Table], text: &str) -> Result<(usize, Dependency), SqlError> {
    match split(text, "->")[..] {
        [left, right] if split(left, ":").len() == 2 => {
            let (at, from) = columns(tables, left)?;
            Ok((at, Dependency { from, to: list(&tables[at], right)? }))
        }
        _ => Err(malformed(text, "T: a, b -> c")),
    }
}

impl Dependency {
    /// As in `a, b -> c`.
    pub(super) fn written(&self, table: &Table) -> String {
        let list = |side| table.names(side).into_iter().map(quoted).collect::<Vec<_>>().join(", ");
        format!("{} -> {}", list(&self.from), list(&self.to))
    }
}

/// A name as this notation would read it back.
pub(super) fn quoted(name: &str) -> String {
    let is_plain =
        !name.contains([':', ',', '.', '"']) && !name.contains("->") && name.trim() == name;
    if is_plain { name.into() } else { format!("\"{}\"", name.replace('"', "\"\"")) }
}

fn malformed(text: &str, form: &'static str) -> SqlError {
    SqlError::Notation { text: text.into(), form }
}

fn list(table: &Table, text: &str) -> Result<Vec<usize>, SqlError> {
    let column = |name: String| {
        table.column(&name).ok_or_else(|| SqlError::UnknownName {
            name,
            wanted: format!("column of {}", table.name),
            known: table.columns.iter().map(|column| column.name.clone()).collect(),
        })
    };
    let columns = split(text, ",").into_iter().map(unquoted).map(column);
    let mut columns = columns.collect::<Result<Vec<_>, _>>()?;
    columns.sort_unstable();
    columns.dedup();
    Ok(columns)
}

/// Splits at each `separator` that is outside quotes.
fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(separator) {
        if text[start..at].matches('"').count().is_multiple_of(2) {
            parts.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    parts.push(&text[start..]);
    parts
}

fn unquoted(name: &str) -> String {
    let inner = name.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or_else(|| name.trim().into(), |inner| inner.replace("\"\"", "\""))
}
