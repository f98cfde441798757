//! The bridge to SQLite, PostgreSQL and MySQL or MariaDB.
//!
//! A [`Database`] is a file or a URL. An [`Import`] turns it into RDF, and an [`Export`] writes RDF
//! to it. [`translate()`] gives a SPARQL query as SQL over what was exported, and [`sync`] keeps
//! that in step with a snapshot. A [`Schema`] reasons
//! about its keys.

mod catalog;
mod cell;
mod database;
mod error;
mod export;
mod import;
mod numeral;
mod schema;
mod tables;
mod translate;
mod triples;
mod types;
mod vocabulary;
mod warning;

pub use database::{Database, Dialect};
pub use error::SqlError;
pub use export::{Export, Layout};
pub use import::{Import, Mapping};
pub use schema::{Analysis, Join, NormalForm, Schema};
pub use translate::translate;
pub use triples::{Synced, sync};
pub use warning::{Report, Warning, WarningKind};
