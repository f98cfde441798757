//! What can go wrong between RDF and a database.

use std::io;
use std::path::PathBuf;

use hg2_core::snapshot::SnapshotError;

use crate::LoadError;
use crate::ask::AskError;
use crate::export::ExportError;
use crate::sparql::SparqlError;

/// Why work on a database failed. No message holds a password.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SqlError {
    /// The database's URL cannot be used.
    #[error("bad database URL: {0}")]
    Address(String),
    /// The database cannot be opened or reached, or refuses the user.
    #[error("cannot open {database}: {cause}")]
    #[non_exhaustive]
    Connect {
        /// The file, or the URL without its password.
        database: String,
        /// What the system or the server said.
        cause: String,
    },
    /// The database refused a statement, or the connection was lost.
    #[error("{database}: {cause}")]
    #[non_exhaustive]
    Database {
        /// The file, or the URL without its password.
        database: String,
        /// What the database said.
        cause: String,
    },
    /// An export would replace these tables.
    #[error("the database already has {}; --force replaces what is there", .0.join(", "))]
    Exists(Vec<String>),
    /// An export would replace a table that another depends on.
    #[error("cannot replace the table {table}: the table {by} has a foreign key to it")]
    #[non_exhaustive]
    Referenced {
        /// The table to be replaced.
        table: String,
        /// The table that would be left behind.
        by: String,
    },
    /// The database lacks a table of the `triples` layout.
    #[error("{database} has no table {table}; `hg2 sql export` writes the triples layout")]
    #[non_exhaustive]
    MissingTable {
        /// The file, or the URL without its password.
        database: String,
        /// The first table that is missing.
        table: String,
    },
    /// A row of the `triples` layout is not RDF.
    #[error("the triples layout is damaged: {0}")]
    Damaged(String),
    /// The database was exported from another dataset than the snapshot that it is to follow.
    #[error("{0} is not a copy of this snapshot; `hg2 sql export --force` makes it one")]
    NotACopy(String),
    /// The database holds updates that the snapshot has not had.
    #[error("{0} is newer than this snapshot; `hg2 sql export --force` sets it back")]
    NewerCopy(String),
    /// The database holds updates that another copy of the snapshot has had instead of these.
    #[error(
        "{0} has the updates of another copy of this snapshot; `hg2 sql export --force` replaces them"
    )]
    Diverged(String),
    /// The base of an import is not an absolute IRI without a fragment.
    #[error("{base} cannot be the base: {cause}")]
    #[non_exhaustive]
    Base {
        /// The base as it was given.
        base: String,
        /// What is wrong with it.
        cause: String,
    },
    /// An import's snapshot would replace the database that it is made from.
    #[error("cannot write {}: it is the database", .0.display())]
    OutputIsDatabase(PathBuf),
    /// The text is not a query.
    #[error(transparent)]
    Sparql(#[from] SparqlError),
    /// A query uses this, and SQL has nothing that means the same.
    #[error("{0} cannot be translated to SQL; a snapshot answers any query")]
    Untranslatable(String),
    /// A list of columns or a dependency is not written as it should be.
    #[error("cannot read {text:?}: write it as in '{form}'")]
    #[non_exhaustive]
    Notation {
        /// What was written.
        text: String,
        /// An example of the right form.
        form: &'static str,
    },
    /// The schema has no table or column of this name.
    #[error("{name:?} is not a {wanted}; there are: {}", .known.join(", "))]
    #[non_exhaustive]
    UnknownName {
        /// The name.
        name: String,
        /// What it should have named.
        wanted: String,
        /// The names that there are.
        known: Vec<String>,
    },
    /// A table's dependencies give it too many candidate keys to list.
    #[error("the table {table} has over {limit} candidate keys")]
    #[non_exhaustive]
    TooManyKeys {
        /// The table.
        table: String,
        /// The most that are listed.
        limit: usize,
    },
    /// The source is not RDF.
    #[error(transparent)]
    Source(#[from] AskError),
    /// The snapshot is damaged.
    #[error(transparent)]
    Snapshot(#[from] SnapshotError),
    /// The snapshot cannot be made.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// An RDF format could not write a statement of an import.
    #[error(transparent)]
    Export(#[from] ExportError),
    /// The output cannot be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}
