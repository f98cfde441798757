//! Gives the statements back: as text in an RDF format, as oxrdf values, or to a Rio formatter.
//! Any source can also be written in a [`GraphFormat`].
//!
//! The dataset is the one that was loaded, with each literal spelled as it came.

mod error;
pub(crate) mod escape;
mod graph;
pub(crate) mod quads;
mod rio;
pub(crate) mod serializer;
mod text;

pub use error::ExportError;
pub use graph::GraphFormat;
pub(crate) use quads::as_input;
#[cfg(feature = "sparql")]
pub(crate) use quads::{quad, quad_of};
pub use text::Exported;
