//! SPARQL as one SQL statement over the `triples` layout.
//!
//! A [`pattern`] becomes a [`select`] of ids. Where an [`expression`] or the answer needs a term
//! itself, its row is joined on as an [`operand`].

mod compare;
mod expression;
mod operand;
mod pattern;
mod query;
mod run;
mod select;
mod strings;

use std::fmt::Display;

use spargebra::Query;

use super::database::Syntax;
use super::{Dialect, SqlError};
use crate::sparql::SparqlOptions;
use crate::sparql::syntax::algebra::Modifiers;
use crate::sparql::syntax::{Surroundings, with_query};
use crate::term::Prefixes;

/// A SELECT or ASK query as one SQL statement over the [`triples`](super::Layout::Triples) layout.
/// What has no exact translation is refused by name.
///
/// SELECT gives four columns for each variable: its term's kind, text, datatype and language. ASK
/// gives 1 or 0.
///
/// ```
/// use hg2_rdf::sparql::SparqlOptions;
/// use hg2_rdf::sql::{Dialect, translate};
///
/// let query = "ASK { ?s rdfs:label ?name }";
/// let sql = translate(query, Dialect::Postgres, &SparqlOptions::default())?;
/// assert!(sql.contains("FROM rdf_triple"));
/// # Ok::<(), hg2_rdf::sql::SqlError>(())
/// ```
pub fn translate(
    query: &str,
    dialect: Dialect,
    options: &SparqlOptions,
) -> Result<String, SqlError> {
    parsed(query, options, &|_| false, |query, _| Translator::query(query, dialect))
}

/// `has_term` settles which namespace a well-known prefix with two means.
fn parsed<T>(
    text: &str,
    options: &SparqlOptions,
    has_term: &dyn Fn(&str) -> bool,
    work: impl FnOnce(&Query, Prefixes) -> Result<T, SqlError>,
) -> Result<T, SqlError> {
    if let Some(option) = options.only_here() {
        return refuse(option);
    }
    let surroundings =
        Surroundings { base: options.base_iri(), prefixes: &Prefixes::default(), has_term };
    with_query(text, surroundings, |query, prefixes| work(&query, prefixes))?
}

struct Translator {
    syntax: &'static dyn Syntax,
    aliases: usize,
}

impl Translator {
    fn query(query: &Query, dialect: Dialect) -> Result<String, SqlError> {
        let mut translator = Self { syntax: dialect.syntax(), aliases: 0 };
        match query {
            Query::Construct { .. } => refuse("CONSTRUCT"),
            Query::Describe { .. } => refuse("DESCRIBE"),
            _ if query.dataset().is_some() => refuse("FROM"),
            Query::Ask { pattern, .. } => translator.ask(&Modifiers::of(pattern)),
            Query::Select { pattern, .. } => translator.select(&Modifiers::of(pattern)),
        }
    }

    fn alias(&mut self, letter: char) -> String {
        self.aliases += 1;
        format!("{letter}{}", self.aliases)
    }
}

fn refuse<T>(feature: impl Display) -> Result<T, SqlError> {
    Err(SqlError::Untranslatable(feature.to_string()))
}
