//! RDF as tables.

use super::database::RowSink;
use super::report::{Report, Tally};
use super::{Database, SqlError, tables, triples};
use crate::Source;

/// How statements become rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Terms and statements in indexed tables, from which [`Database::import`] gives back the same
    /// dataset.
    #[default]
    Triples,
    /// A typed table for each class, with side tables for repeated values. The tables of a
    /// [direct](super::Mapping::Direct) import come back as they were.
    Tables,
}

/// How a dataset is written to a database.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ExportOptions {
    layout: Layout,
    force: bool,
}

impl ExportOptions {
    /// The default is [`Layout::Triples`].
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Whether to replace tables of the same names, and not to fail.
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }
}

impl Source {
    /// Writes the asserted statements to a database: all of them, or after any failure none. The
    /// [module](crate::sql) has an example.
    pub fn export_sql(
        &self,
        database: &mut Database,
        options: &ExportOptions,
    ) -> Result<Report, SqlError> {
        let store = self.store()?;
        self.verify()?;
        let mut tally = Tally::default();
        let (tables, rows) = match options.layout {
            Layout::Triples => {
                let (tables, rows) = (triples::layout::tables(), triples::Rows::of(store)?);
                let fill = &mut |table, sink: &mut RowSink<'_>| rows.fill(table, sink);
                (tables.len(), database.replace(&tables, options.force, fill)?)
            }
            Layout::Tables => {
                let drafts = tables::design(store, database.syntax(), &mut tally);
                let tables: Vec<_> = drafts.iter().map(|draft| draft.table.clone()).collect();
                let fill =
                    &mut |table: usize, sink: &mut RowSink<'_>| drafts[table].fill(store, sink);
                (tables.len(), database.replace(&tables, options.force, fill)?)
            }
        };
        let statements = store.statement_count() as u64;
        Ok(Report { tables, rows, statements, warnings: tally.finish() })
    }
}
