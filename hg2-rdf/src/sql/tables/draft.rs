//! A table with its rows, as terms.

use super::value;
use crate::sql::SqlError;
use crate::sql::catalog::{Column, Table};
use crate::sql::cell::Cell;
use crate::sql::database::RowSink;
use crate::sql::triples::layout::language;
use crate::sql::types::SqlType;
use crate::store::{Store, TermId};
use crate::term::{Text, plain_text};

pub(in crate::sql) struct Draft {
    pub(in crate::sql) table: Table,
    /// One for each column of the table.
    pub(super) columns: Vec<Values>,
    /// It was described by an import, so its types and keys are owed to the user.
    pub(super) is_declared: bool,
}

#[derive(Clone)]
pub(super) struct Values {
    /// One for each row.
    pub(super) terms: Vec<Option<TermId>>,
    pub(super) part: Part,
    /// The bytes of the longest value, once the types are settled.
    pub(super) longest: usize,
}

/// What a column keeps of a term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    /// Its value, in the SQL type that its datatype has.
    Value,
    /// Its IRI or lexical form, as text.
    Text,
    Language,
    Datatype,
}

impl Draft {
    pub(super) fn new(name: String, is_declared: bool) -> Self {
        Self { table: Table { name, ..Table::default() }, columns: Vec::new(), is_declared }
    }

    /// Adds a column, and returns its position.
    pub(super) fn add(&mut self, column: Column, terms: Vec<Option<TermId>>, part: Part) -> usize {
        self.table.columns.push(column);
        self.columns.push(Values { terms, part, longest: 0 });
        self.columns.len() - 1
    }

    /// Adds a column whose type is yet to be found.
    pub(super) fn add_untyped(
        &mut self,
        name: &str,
        terms: Vec<Option<TermId>>,
        part: Part,
    ) -> usize {
        let kind = if part == Part::Value { SqlType::Any } else { SqlType::Text(None) };
        self.add(Column::new(name, kind, false), terms, part)
    }

    pub(super) fn row_count(&self) -> usize {
        self.columns.first().map_or(0, |values| values.terms.len())
    }

    /// Each row's terms in `columns`; nothing where one of them is NULL.
    pub(super) fn tuples(&self, columns: &[usize]) -> impl Iterator<Item = Option<Vec<TermId>>> {
        let tuple = move |row| columns.iter().map(|&at| self.columns[at].terms[row]).collect();
        (0..self.row_count()).map(tuple)
    }

    pub(in crate::sql) fn fill(
        &self,
        store: &Store,
        sink: &mut RowSink<'_>,
    ) -> Result<(), SqlError> {
        (0..self.row_count()).try_for_each(|row| {
            let cell = |values: &Values| {
                values.terms[row].map_or(Cell::Null, |id| values.part.of(store, id))
            };
            sink(&self.columns.iter().map(cell).collect::<Vec<_>>())
        })
    }
}

impl Part {
    pub(super) fn of(self, store: &Store, id: TermId) -> Cell<'static> {
        match (self, Text::of(&store.text(id)).to_term()) {
            (Self::Value, term) => value::natural(term).1,
            (Self::Text, term) => plain_text(&term).into(),
            (Self::Language, oxrdf::Term::Literal(literal)) if literal.language().is_some() => {
                language(literal.as_ref()).into()
            }
            (Self::Datatype, oxrdf::Term::Literal(literal)) => {
                literal.datatype().as_str().to_owned().into()
            }
            (Self::Language | Self::Datatype, _) => Cell::Null,
        }
    }
}
