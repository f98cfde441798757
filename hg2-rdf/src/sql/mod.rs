//! The bridge to SQLite, PostgreSQL and MySQL or MariaDB. It needs the cargo feature `sql`.
//!
//! | To | Call |
//! |---|---|
//! | Turn a [`Database`] into RDF | [`Database::import`] or [`Database::import_text`] |
//! | Turn it into a snapshot | [`Database::import_snapshot`] |
//! | Write RDF to one | [`Source::export_sql`](crate::Source::export_sql) |
//! | Keep that copy in step with a snapshot | [`Database::sync`] |
//! | Run SPARQL on the copy | [`Database::query`], or [`translate()`] for the SQL alone |
//! | Find keys, normal forms and join paths | [`Database::schema`] |
//!
//! ```
//! use hg2_rdf::input::{Format, Input};
//! use hg2_rdf::sql::{Database, ExportOptions, ImportOptions};
//!
//! let line = "<urn:Picasso> <urn:painted> <urn:Guernica> .\n";
//! let art = hg2_rdf::Source::open(Input::reader("art.nt", line.as_bytes()))?;
//! let folder = tempfile::tempdir()?;
//! let mut database = Database::create(&folder.path().join("art.sqlite").to_string_lossy())?;
//! art.export_sql(&mut database, &ExportOptions::default())?;
//!
//! let mut back = Vec::new();
//! database.import_text(&ImportOptions::default(), Format::NTriples, &mut back)?;
//! assert_eq!(back, line.as_bytes());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// `database` speaks to the three kinds, in terms of `catalog`, `types` and `cell`. `import` maps
// any tables to statements, and `export` writes one of two layouts: `triples`, over which
// `translate` works, or `tables`.

mod catalog;
mod cell;
mod database;
mod error;
mod export;
mod import;
mod report;
mod schema;
mod tables;
mod translate;
mod triples;
mod types;
mod vocabulary;

pub use database::{Database, Dialect};
pub use error::SqlError;
pub use export::{ExportOptions, Layout};
pub use import::{ImportOptions, Mapping};
pub use report::{Report, Warning, WarningKind};
pub use schema::{Analysis, Join, NormalForm, Schema};
pub use translate::translate;
pub use triples::Synced;
