//! SPARQL as one SQL statement over the `triples` layout.
//!
//! A [`pattern`] becomes a [`select`] of ids. Where an [`expression`] or the answer needs a term
//! itself, its row is joined on as an [`operand`].

mod compare;
mod expression;
mod operand;
mod pattern;
mod query;
mod select;
mod strings;

use std::fmt::Display;
use std::io;

use oxrdf::{Term, Variable};
use query::Modifiers;
use spargebra::Query;

use super::database::Syntax;
use super::triples::layout;
use super::warning::Tally;
use super::{Database, Dialect, SqlError, catalog};

/// A SELECT or ASK query in SQL. What has no exact translation is refused.
#[derive(Clone, Debug)]
pub struct Translation {
    sql: String,
    variables: Option<Vec<Variable>>,
}

impl Translation {
    /// Translates a query.
    pub fn new(query: &Query, dialect: Dialect) -> Result<Self, SqlError> {
        let mut translator = Translator { syntax: dialect.syntax(), aliases: 0 };
        match query {
            Query::Construct { .. } => refuse("CONSTRUCT"),
            Query::Describe { .. } => refuse("DESCRIBE"),
            _ if query.dataset().is_some() => refuse("FROM"),
            Query::Ask { pattern, .. } => {
                Ok(Self { sql: translator.ask(&Modifiers::of(pattern))?, variables: None })
            }
            Query::Select { pattern, .. } => {
                let query = Modifiers::of(pattern);
                Ok(Self {
                    sql: translator.select(&query)?,
                    variables: Some(query.variables.into()),
                })
            }
        }
    }

    /// The statement.
    pub fn sql(&self) -> &str {
        &self.sql
    }

    /// Runs it.
    pub fn run(
        &self,
        database: &mut Database,
        mut sink: impl FnMut(&[Option<Term>]) -> io::Result<()>,
    ) -> Result<(), SqlError> {
        database.read(|database| {
            let tables = catalog::read(database, &mut Tally::default())?;
            layout::require(database, &tables, &layout::TABLES[..4])?;
            let _ = &self.variables;
            database.query(&self.sql, &mut |row| {
                Ok(sink(&row.chunks_exact(4).map(layout::term).collect::<Result<Vec<_>, _>>()?)?)
            })
        })
    }
}

struct Translator {
    syntax: &'static dyn Syntax,
    aliases: usize,
}

impl Translator {
    fn alias(&mut self, letter: char) -> String {
        self.aliases += 1;
        format!("{letter}{}", self.aliases)
    }
}

fn refuse<T>(feature: impl Display) -> Result<T, SqlError> {
    Err(SqlError::Untranslatable(feature.to_string()))
}
