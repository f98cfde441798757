//! A database's schema as a general HG(2), and what its searches tell.

mod hypergraph;
mod join;
mod keys;
mod notation;

use std::fmt;

use hg2_core::hif::Hif;
use hypergraph::Hypergraph;
pub use join::Join;
use keys::Dependency;
pub use keys::{Analysis, NormalForm};

use super::catalog::Table;
use super::{Database, Dialect, SqlError};

/// A database's tables, keys and functional dependencies, as a general HG(2).
///
/// | Schema | HG(2) |
/// |---|---|
/// | column | a hypernode, with a node connector to its table |
/// | table | a hyperedge over its columns, and a graph node |
/// | functional dependency | a hyperedge from its left side to its right |
/// | foreign key | a graph edge |
///
/// So an attribute closure is B-connectivity, and a join path is a shortest path in G.
pub struct Schema {
    dialect: Dialect,
    tables: Vec<Table>,
    /// Those of each table.
    dependencies: Vec<Vec<Dependency>>,
    graph: Hypergraph,
}

impl Database {
    /// Reads the schema. Its functional dependencies are those of its keys, and a UNIQUE that
    /// allows NULL is no key.
    ///
    /// ```
    /// # use hg2_rdf::sql::{Database, ExportOptions, Layout, NormalForm};
    /// # use hg2_rdf::{Source, input::Input};
    /// # let folder = tempfile::tempdir()?;
    /// # let file = folder.path().join("shops.sqlite");
    /// # let mut database = Database::create(&file.to_string_lossy())?;
    /// # let turtle = "PREFIX : <urn:x:> :s a :Shop; :postcode 1; :town 'Rye' .";
    /// # let shops = Source::open(Input::reader("shops.ttl", turtle.as_bytes()))?;
    /// # shops.export_sql(&mut database, &ExportOptions::default().layout(Layout::Tables))?;
    /// let schema = database.schema()?.assuming("Shop: postcode -> town")?;
    /// assert_eq!(schema.closure("Shop: postcode")?, ["postcode", "town"]);
    /// assert_eq!(schema.analyse()?[0].normal_form, NormalForm::Second);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn schema(&mut self) -> Result<Schema, SqlError> {
        let tables = self.read(Self::tables)?;
        let dependencies: Vec<_> = tables.iter().map(Dependency::of_keys).collect();
        let graph = Hypergraph::new(&tables, &dependencies)?;
        Ok(Schema { dialect: self.dialect(), tables, dependencies, graph })
    }
}

impl Schema {
    /// Adds a functional dependency, written as in `Order: customer, day -> total`. A name that
    /// holds `:`, `,` or `->` goes in double quotes.
    pub fn assuming(mut self, dependency: &str) -> Result<Self, SqlError> {
        let (table, dependency) = notation::dependency(&self.tables, dependency)?;
        self.dependencies[table].push(dependency);
        Ok(Self { graph: Hypergraph::new(&self.tables, &self.dependencies)?, ..self })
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

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tables: Vec<_> = self.tables.iter().map(|table| &table.name).collect();
        f.debug_struct("Schema").field("tables", &tables).finish_non_exhaustive()
    }
}
