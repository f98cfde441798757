//! Names for tables and columns.

use foldhash::HashSet;

use crate::sql::Database;
use crate::sql::database::Syntax;
use crate::store::{Store, TermId};
use crate::term::{Text, local_name, percent_decoded};

/// Leaves room for a number, and for what MySQL appends to name a table's constraints.
const STEM_BYTES: usize = 48;

/// Gives names that a database takes, and that differ in more than case.
pub(super) struct Namer<'a> {
    syntax: &'a dyn Syntax,
    taken: HashSet<String>,
}

impl<'a> Namer<'a> {
    pub(super) fn new(syntax: &'a dyn Syntax) -> Self {
        Self { syntax, taken: HashSet::default() }
    }

    pub(super) fn table(&mut self, wanted: &str) -> String {
        let lower = wanted.to_ascii_lowercase();
        let is_reserved = lower.starts_with("sqlite_") || lower.starts_with(Database::STAGING);
        self.column(&if is_reserved { format!("_{wanted}") } else { wanted.into() })
    }

    pub(super) fn column(&mut self, wanted: &str) -> String {
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while name.is_empty()
            || name.contains('\0')
            || !self.syntax.allows_name(&name)
            || !self.taken.insert(name.to_lowercase())
        {
            number += 1;
            name = format!("{}{number}", stem(wanted));
        }
        name
    }
}

/// The words of `text`, joined by `_`, and cut short.
pub(super) fn stem(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric() || c > '\u{FFFF}');
    let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    stem.truncate(stem.floor_char_boundary(STEM_BYTES));
    if stem.is_empty() { "unnamed".into() } else { stem }
}

/// The name that a class's or a property's IRI ends in.
pub(super) fn name(store: &Store, id: TermId) -> String {
    let text = store.text(id);
    percent_decoded(local_name(Text::of(&text).iri().unwrap_or(&text))).into()
}
