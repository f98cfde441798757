//! A source as a graph or a hypergraph, for other tools.
//!
//! [`drawing`] lists the nodes and edges of any source for [`graphml`] and [`dot`]. HIF has a place
//! for each part of an HG(2), so [`hif`] reads the store itself.

mod dot;
mod drawing;
mod format;
mod graphml;
mod hif;

pub use format::GraphFormat;
