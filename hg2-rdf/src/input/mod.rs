//! Reads RDF as people publish it.
//!
//! An [`Input`] is a file, a folder, a stream or statements made by code. Its compression,
//! encoding and [`Format`] are found out. A fault whose meaning is clear is repaired and reported
//! as a [`Warning`]; any other is a [`ReadError`] that names its [`Place`].
//!
//! Inside, `text` turns bytes into text, `sniff` picks the parser (`lines`, `turtle`, `xml` or
//! `jsonld`), `term` gives every term its one spelling, `batch` collects the statements, and
//! `read` shares the work among threads.

pub(crate) mod batch;
mod error;
mod folder;
mod format;
mod job;
mod jsonld;
mod limits;
mod lines;
mod options;
mod origin;
mod place;
mod read;
mod rejects;
mod report;
mod rio;
mod sniff;
mod term;
mod text;
mod turtle;
mod values;
mod xml;

pub use error::{Fault, ReadError};
pub(crate) use folder::expand;
pub use format::{Format, UnknownFormat};
pub use options::ReadOptions;
pub use origin::{Content, Emit, Input};
pub use place::Place;
pub(crate) use read::read;
pub(crate) use report::Report;
pub use report::Warning;
#[cfg(feature = "sparql")]
pub(crate) use term::file_iri;
