//! SPARQL 1.1 and 1.2. It needs the cargo feature `sparql`.
//!
//! ```
//! use hg2_rdf::sparql::{ResultFormat, SparqlOptions};
//!
//! let art = hg2_rdf::Source::open("../examples/art.ttl")?;
//! let query = art.query("SELECT ?class { ?class a rdfs:Class }", &SparqlOptions::default())?;
//! query.write(ResultFormat::Json, std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! spargebra parses the text, `plan` turns its algebra into operations on the store's ids, and
//! `run` carries those out. spareval supplies the function library, and sparesults writes
//! XML. The operations are hg2's own, because spareval's know no counts, cannot be stopped inside a
//! product or a sort, and respell the literals that pass through them.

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
