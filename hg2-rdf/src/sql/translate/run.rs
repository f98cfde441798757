//! Runs a translated query.

use std::io;
use std::sync::{Mutex, OnceLock};

use oxrdf::Term;

use super::{Translator, parsed};
use crate::Source;
use crate::input::Input;
use crate::lock::lock;
use crate::sparql::elsewhere::{Elsewhere, VisitTerms};
use crate::sparql::{Query, SparqlError, SparqlOptions};
use crate::sql::triples::layout;
use crate::sql::{Database, SqlError};
use crate::term::Text;

impl Database {
    /// A SPARQL query that runs in this database, as its [translation](super::translate). The
    /// database must have the [`triples`](crate::sql::Layout::Triples) layout.
    ///
    /// ```
    /// # use hg2_rdf::sql::{Database, ExportOptions};
    /// # use hg2_rdf::{Source, input::Input, sparql::SparqlOptions};
    /// # let folder = tempfile::tempdir()?;
    /// # let file = folder.path().join("art.sqlite");
    /// # let mut database = Database::create(&file.to_string_lossy())?;
    /// let turtle = "<urn:Guernica> <urn:year> 1937 .";
    /// let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
    /// art.export_sql(&mut database, &ExportOptions::default())?;
    /// let text = "ASK { ?work <urn:year> ?year FILTER(?year > 1930) }";
    /// assert!(database.query(text, &SparqlOptions::default())?.has_rows()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn query(&mut self, text: &str, options: &SparqlOptions) -> Result<Query<'_>, SqlError> {
        let tables = self.read(Database::tables)?;
        layout::require(self, &tables, &layout::TABLES[..4])?;
        let (dialect, nothing, database) = (self.dialect(), nothing()?, Mutex::new(self));
        let has_term = |text: &str| {
            let find = layout::find(dialect.syntax(), Text::of(text).to_term().as_ref());
            lock(&database).texts::<1>(&find).is_ok_and(|ids| !ids.is_empty())
        };
        let (sql, is_ask, query) = parsed(text, options, &has_term, |algebra, prefixes| {
            let sql = Translator::query(algebra, dialect)?;
            let query = Query::new(nothing, nothing.store()?, algebra, prefixes, options)?;
            Ok((sql, matches!(algebra, spargebra::Query::Ask { .. }), query))
        })?;
        Ok(query.answered_by(Box::new(Statement { database, sql, is_ask })))
    }
}

/// A query needs a source, if only to give ids to the terms of its results.
fn nothing() -> Result<&'static Source, SqlError> {
    static NOTHING: OnceLock<Source> = OnceLock::new();
    if let Some(source) = NOTHING.get() {
        return Ok(source);
    }
    let source = Source::open(Input::quads([]))?;
    Ok(NOTHING.get_or_init(|| source))
}

struct Statement<'a> {
    database: Mutex<&'a mut Database>,
    sql: String,
    is_ask: bool,
}

impl Elsewhere for Statement<'_> {
    fn rows(&self, visit: VisitTerms<'_>) -> Result<(), SparqlError> {
        let mut has_enough = false;
        let ran = lock(&self.database).read(|database| {
            database.select(&self.sql, &mut |row| {
                if self.is_ask && row.first().and_then(|answer| answer.integer()) != Some(1) {
                    return Ok(());
                }
                let terms: Vec<Option<Term>> =
                    row.chunks_exact(4).map(layout::term).collect::<Result<_, _>>()?;
                has_enough = visit(&terms).is_break();
                if has_enough {
                    Err(io::Error::from(io::ErrorKind::Interrupted).into())
                } else {
                    Ok(())
                }
            })
        });
        if has_enough { Ok(()) } else { ran.map_err(|error| SparqlError::Database(error.into())) }
    }

    fn explain(&self) -> String {
        format!("{};\n", self.sql)
    }
}
