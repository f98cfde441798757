//! A database as RDF.

pub(super) mod label;
mod literal;
mod names;
mod ontology;
mod plan;
mod rows;
mod target;

use std::io;

use oxrdf::{GraphNameRef, NamedNodeRef, NamedOrBlankNodeRef, QuadRef, TermRef};

use super::catalog::{self, Table};
use super::report::{Report, Tally, WarningKind};
use super::{Database, SqlError, triples};
use names::Base;
use plan::Plan;

/// How rows become statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mapping {
    /// The W3C Direct Mapping.
    Direct,
    /// Like `Direct`, but a row without a key gets an IRI from its number, and a NULL outside a
    /// key becomes the empty string.
    Map2Rdf,
    /// After Byrne: a table that only joins two others becomes one predicate, and a key gives no
    /// literal. It has the shortest paths.
    Compact,
}

/// How a database becomes RDF.
#[derive(Clone, Debug)]
#[must_use]
pub struct ImportOptions {
    base: String,
    mapping: Option<Mapping>,
    schema: bool,
}

impl Default for ImportOptions {
    fn default() -> Self {
        Self { base: "http://example.com/base/".into(), mapping: None, schema: true }
    }
}

impl ImportOptions {
    /// How every IRI begins. A `/` is added unless it ends in one or in `:`. The default is
    /// `http://example.com/base/`.
    pub fn base(self, base: impl Into<String>) -> Self {
        Self { base: base.into(), ..self }
    }

    /// Without one, a database in the `triples` layout gives back the dataset that it holds, and
    /// any other goes by [`Mapping::Direct`].
    pub fn mapping(self, mapping: Mapping) -> Self {
        Self { mapping: Some(mapping), ..self }
    }

    /// Whether to describe the tables and label the rows, as is done by default.
    pub fn schema(self, schema: bool) -> Self {
        Self { schema, ..self }
    }
}

impl Database {
    /// Gives each statement of the database to `sink`. It reads one consistent state, in memory
    /// that does not grow with the rows. An error of `sink` ends it, as [`SqlError::Io`].
    pub fn import(
        &mut self,
        options: &ImportOptions,
        mut sink: impl FnMut(QuadRef<'_>) -> io::Result<()>,
    ) -> Result<Report, SqlError> {
        self.import_to(options, &mut |quad| Ok(sink(quad)?))
    }

    fn import_to(&mut self, options: &ImportOptions, sink: Sink<'_>) -> Result<Report, SqlError> {
        let base = Base::new(&options.base)?;
        let mut out = Output { sink, report: Report::default(), tally: Tally::default() };
        self.read(|database| {
            let tables = catalog::read(database, &mut out.tally)?;
            if options.mapping.is_none() && triples::is_layout(&tables) {
                return read_back(database, &tables, &mut out);
            }
            let mapping = options.mapping.unwrap_or(Mapping::Direct);
            let plans = Plan::all(&tables, &base, mapping, options.schema);
            for plan in plans.iter().filter(|plan| !plan.table.name.starts_with(Database::STAGING))
            {
                if options.schema {
                    ontology::describe(plan, &plans, &mut out)?;
                }
                rows::map(database, plan, &plans, &mut out)?;
                out.report.tables += 1;
            }
            Ok(())
        })?;
        Ok(Report { warnings: out.tally.finish(), ..out.report })
    }
}

fn read_back(
    database: &mut Database,
    tables: &[Table],
    out: &mut Output<'_>,
) -> Result<(), SqlError> {
    for table in tables {
        if triples::TABLES.contains(&table.name.as_str()) {
            out.report.tables += 1;
        } else {
            out.tally.add(WarningKind::SkippedTable, "beside the triples layout", &table.name);
        }
    }
    triples::read(database, tables, &mut |quad| {
        out.report.rows += 1;
        out.quad(quad)
    })
}

type Sink<'a> = &'a mut dyn FnMut(QuadRef<'_>) -> Result<(), SqlError>;

struct Output<'a> {
    sink: Sink<'a>,
    report: Report,
    tally: Tally,
}

impl Output<'_> {
    fn quad(&mut self, quad: QuadRef<'_>) -> Result<(), SqlError> {
        self.report.statements += 1;
        (self.sink)(quad)
    }

    fn state<'a>(
        &mut self,
        subject: impl Into<NamedOrBlankNodeRef<'a>>,
        predicate: impl Into<NamedNodeRef<'a>>,
        object: impl Into<TermRef<'a>>,
    ) -> Result<(), SqlError> {
        self.quad(QuadRef::new(subject, predicate, object, GraphNameRef::DefaultGraph))
    }
}
