//! The snapshot container: one file of named, checksummed sections, and then a log of records.
//!
//! ```text
//! header │ section │ section │ … │ table │ record │ record │ …
//! ```
//!
//! [`Writer`] makes one, into memory or a [`Replacement`] for a file. [`Snapshot`] maps one, at a
//! cost that does not depend on the sections' size. [`Appender`] adds records. What the sections
//! and records mean is up to the caller.

mod append;
mod error;
mod layout;
mod map;
mod reader;
mod replace;
mod revision;
mod section;
mod writer;

pub use append::Appender;
pub use error::SnapshotError;
pub use layout::{Kind, MAGIC};
pub use reader::Snapshot;
pub use replace::Replacement;
pub use revision::Revision;
pub use section::Section;
pub use writer::Writer;
