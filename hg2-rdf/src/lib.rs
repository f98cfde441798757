//! How are these things related? Paths and trees over RDF data and its schema.
//!
//! ```
//! let art = hg2_rdf::Source::open("../examples/art.ttl")?;
//! let answer = art.path("Frida Kahlo", "Guernica")?;
//! for step in &answer.paths[0].steps {
//!     println!("{} to {}", answer.labels.name(&step.from), answer.labels.name(&step.to));
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Loader`] reads an [`input`] into a [`Source`]. You [`ask`] it a question, and get an
//! [`answer`] that serialises to the JSON of the `hg2` command. Its [`structure`] is the dataset
//! as an HG(2), and [`export`] gives the statements back.

pub mod answer;
pub mod ask;
mod build;
pub mod export;
pub mod infer;
pub mod input;
mod lock;
mod names;
pub mod picture;
mod prefetch;
pub mod relation;
mod source;
#[cfg(feature = "sparql")]
pub mod sparql;
mod spill;
#[cfg(feature = "sql")]
pub mod sql;
mod store;
pub mod structure;
mod term;
mod terrain;
pub mod update;

pub use source::{LoadError, Loader, Phase, Progress, Source};
pub use {hg2_core, hg2_traverse, oxrdf, rio_api};
