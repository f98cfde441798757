//! Reads RDF as people publish it.

mod compression;
mod encoding;
mod error;
mod folder;
mod format;
mod options;
mod read;
mod report;
mod rio;
mod source;
mod stream;

pub use error::{Fault, Place, ReadError};
pub(crate) use folder::expand;
pub use format::{Format, UnknownFormat};
pub use options::ReadOptions;
pub(crate) use read::read;
pub(crate) use report::Report;
pub use report::Warning;
pub use source::{Content, Emit, Input};
