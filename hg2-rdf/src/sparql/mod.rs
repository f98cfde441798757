//! SPARQL 1.1 and 1.2. It needs the cargo feature `sparql`.
//!
//! [`Source::query`](crate::Source::query) gives a [`Query`], which hands over its rows or writes
//! them. [`Transaction::update`](crate::update::Transaction::update) applies an update.
//!
//! ```
//! use hg2_rdf::sparql::{ResultFormat, SparqlOptions};
//! use hg2_rdf::{Source, input::Input};
//!
//! let turtle = "PREFIX : <urn:art:> :Guernica :year 1937 .";
//! let art = Source::open(Input::reader("art.ttl", turtle.as_bytes()))?;
//! let query = art.query("SELECT * { ?work :year ?year }", &SparqlOptions::default())?;
//! let mut csv = Vec::new();
//! query.write(ResultFormat::Csv, &mut csv)?;
//! assert_eq!(csv, b"work,year\r\nurn:art:Guernica,1937\r\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// `syntax` has spargebra parse the text, `plan` turns its algebra into operations on the store's
// ids, `run` carries those out with what `value` computes, and `results` writes the rows. spareval
// supplies the function library, and sparesults writes XML. The operations are hg2's own, because
// spareval's know no counts, cannot be stopped inside a product or a sort, and respell the
// literals that pass through them.

mod dataset;
#[cfg(feature = "sql")]
pub(crate) mod elsewhere;
mod error;
mod explain;
mod options;
mod plan;
mod query;
mod results;
mod run;
pub(crate) mod syntax;
mod table;
mod terms;
mod update;
mod value;

pub use error::SparqlError;
pub use options::SparqlOptions;
pub use query::{Form, Query};
pub use results::{ResultFormat, Written};
pub use syntax::SyntaxError;
