//! A database's schema as a general HG(2), and what its searches tell.
//!
//! | Schema | HG(2) |
//! |---|---|
//! | column | a hypernode, with a node connector to its table |
//! | table | a hyperedge over its columns, and a graph node |
//! | functional dependency | a hyperedge from its left side to its right |
//! | foreign key | a graph edge |
//!
//! So an attribute closure is B-connectivity, and a join path is a shortest path in G.

mod hypergraph;
mod join;
mod keys;
mod notation;

use hg2_core::hif::Hif;
use hypergraph::Hypergraph;
pub use join::Join;
use keys::Dependency;
pub use keys::{Analysis, NormalForm};

use super::catalog::{self, Table};
use super::warning::Tally;
use super::{Database, Dialect, SqlError};

/// A database's tables, keys and functional dependencies.
pub struct Schema {
    dialect: Dialect,
    tables: Vec<Table>,
    /// Those of each table.
    dependencies: Vec<Vec<Dependency>>,
    graph: Hypergraph,
}

impl Schema {
    /// Reads the schema. Its functional dependencies are those of its keys, and those `assumed`,
    /// which are written as in `Order: customer, day -> total`. A UNIQUE that allows NULL is no key.
    pub fn read(database: &mut Database, assumed: &[impl AsRef<str>]) -> Result<Self, SqlError> {
        let tables = database.read(|database| catalog::read(database, &mut Tally::default()))?;
        let mut dependencies: Vec<_> = tables.iter().map(Dependency::of_keys).collect();
        for text in assumed {
            let (table, dependency) = notation::dependency(&tables, text.as_ref())?;
            dependencies[table].push(dependency);
        }
        let graph = Hypergraph::new(&tables, &dependencies)?;
        Ok(Self { dialect: database.dialect(), tables, dependencies, graph })
    }

    /// The schema as an HG(2), which can be written as HIF and asked like any other.
    pub fn hypergraph(&self) -> &Hif {
        &self.graph.hif
    }

    /// The columns that follow from some of one table, written as in `Order: customer, day`.
    pub fn closure(&self, columns: &str) -> Result<Vec<String>, SqlError> {
        let (table, columns) = notation::columns(&self.tables, columns)?;
        Ok(self.names(table, &self.graph.closure(table, &columns)))
    }

    fn names(&self, table: usize, columns: &[usize]) -> Vec<String> {
        self.tables[table].names(columns).into_iter().map(str::to_owned).collect()
    }
}
