//! The fewest joins between two tables.

use hg2_core::editable::Element;
use hg2_core::read::{Layers, Step};
use hg2_traverse::Budget;
use hg2_traverse::path::{Query, Searcher};
use serde::Serialize;

use super::{Schema, notation};
use crate::sql::SqlError;

/// A shortest chain of foreign keys from one table to another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Join {
    /// The tables, from the first to the last.
    pub tables: Vec<String>,
    /// A `SELECT` that joins them, in the database's dialect.
    pub sql: String,
    /// The conditions of other foreign keys between the same tables, which `sql` does not use.
    pub also: Vec<String>,
}

impl Schema {
    /// The fewest joins from one table to another, or `None` if no foreign keys lead there.
    pub fn join(&self, from: &str, to: &str) -> Result<Option<Join>, SqlError> {
        let [from, to] = [notation::table(&self.tables, from)?, notation::table(&self.tables, to)?];
        let Some((start, end)) = self.graph.table(from).zip(self.graph.table(to)) else {
            return Ok(None);
        };
        let view = self.graph.hif.frozen().view(Layers::Schema, &[start, end]);
        let found =
            Searcher::default().find(&view, &Query::between(start, end), &Budget::default());
        let Some(path) = found.map_err(std::io::Error::other)?.paths.pop() else { return Ok(None) };

        let syntax = self.dialect.syntax();
        let mut tables = vec![self.tables[from].name.clone()];
        let (mut sql, mut also) =
            (format!("SELECT *\nFROM {}", syntax.name(&tables[0])), Vec::new());
        for leg in &path.legs {
            let Some((table, condition)) = self.condition(&leg.step) else { continue };
            sql += &format!("\nJOIN {} ON {condition}", syntax.name(table));
            tables.push(table.into());
            also.extend(leg.also.iter().filter_map(|step| Some(self.condition(step)?.1)));
        }
        Ok(Some(Join { tables, sql, also }))
    }

    /// The table that a step arrives at, and the condition of its foreign key.
    fn condition(&self, step: &Step<Element>) -> Option<(&str, String)> {
        let &(table, key) = self.graph.foreign_keys.get(&step.link)?;
        let (syntax, table) = (self.dialect.syntax(), &self.tables[table]);
        let key = &table.foreign_keys[key];
        let target = &self.tables[key.target];
        let pairs = table.names(&key.columns).into_iter().zip(target.names(&key.target_columns));
        let equal = pairs.map(|(ours, theirs)| {
            let [a, b, c, d] =
                [&table.name, ours, &target.name, theirs].map(|name| syntax.name(name));
            format!("{a}.{b} = {c}.{d}")
        });
        let arrival = if step.reversed { table } else { target };
        Some((&arrival.name, equal.collect::<Vec<_>>().join(" AND ")))
    }
}
