//! What an import or an export did, and what it had to work around.

use std::collections::BTreeMap;
use std::fmt;

/// Something that an import or export worked around, and how often.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// What happened.
    pub kind: WarningKind,
    /// The table, with its columns where they matter.
    pub place: String,
    /// How many times it happened there.
    pub count: u64,
    /// The first value or name concerned.
    pub example: String,
}

/// The kinds of [`Warning`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum WarningKind {
    /// A foreign key's value names no row, so it gave no link.
    DanglingKey,
    /// A value does not fit its column's type, and was kept with a type of its own.
    Misfit,
    /// A primary key holds a NULL, so its row was treated as having no key.
    NullKey,
    /// A foreign key refers to a table or column that was not read.
    UnknownTarget,
    /// A table was not read: it is in another schema, or is a virtual table.
    SkippedTable,
    /// A column was given a wider type than it was declared with, to hold its values.
    Widened,
    /// A key or a NOT NULL was left out, since the rows or the database do not allow it.
    DroppedConstraint,
    /// A row's key is spelled like another's once it is canonical, so both became one resource.
    MergedRow,
    /// A row's link or label is not what its columns say, and was kept in another table.
    Unmatched,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (one, many) = match self.kind {
            WarningKind::DanglingKey => {
                ("key names no row and gives no link", "keys name no row and give no link")
            }
            WarningKind::Misfit => (
                "value does not fit the column's type and keeps its own",
                "values do not fit the column's type and keep their own",
            ),
            WarningKind::NullKey => {
                ("row has a NULL in its primary key", "rows have a NULL in their primary key")
            }
            WarningKind::UnknownTarget => (
                "foreign key refers to no known table and gives no links",
                "foreign keys refer to no known table and give no links",
            ),
            WarningKind::SkippedTable => ("table was not read", "tables were not read"),
            WarningKind::Widened => ("column needs a wider type", "columns need a wider type"),
            WarningKind::DroppedConstraint => {
                ("constraint was left out", "constraints were left out")
            }
            WarningKind::MergedRow => (
                "row has the same IRI as another and is merged with it",
                "rows have the same IRI as others and are merged with them",
            ),
            WarningKind::Unmatched => (
                "link or label differs from its row's columns and is kept in another table",
                "links or labels differ from their rows' columns and are kept in another table",
            ),
        };
        let Self { place, count, example, .. } = self;
        match count {
            1 => write!(f, "{place}: 1 {one}: {example:?}"),
            _ => write!(f, "{place}: {count} {many}, such as {example:?}"),
        }
    }
}

/// Counts warnings by place and kind, so that a million bad rows make one line.
#[derive(Default)]
pub(super) struct Tally(BTreeMap<(String, WarningKind), (u64, String)>);

impl Tally {
    pub(super) fn add(&mut self, kind: WarningKind, place: &str, example: &str) {
        let first = || (0, example.chars().take(80).collect());
        self.0.entry((place.to_owned(), kind)).or_insert_with(first).0 += 1;
    }

    pub(super) fn finish(self) -> Vec<Warning> {
        let warning = |((place, kind), (count, example))| Warning { kind, place, count, example };
        self.0.into_iter().map(warning).collect()
    }
}

/// What an import or export did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The tables read or written.
    pub tables: usize,
    /// The rows read or written.
    pub rows: u64,
    /// The statements made or stored.
    pub statements: u64,
    /// What had to be worked around.
    pub warnings: Vec<Warning>,
}
