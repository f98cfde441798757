//! The HG(2) structure: a directed hypergraph **H**, a directed graph **G**, and the connectors
//! **C** that tie elements of H to nodes of G.
//!
//! - [`editable`] holds an HG(2) that can be built and changed, with any payloads.
//! - [`read`] is the small interface that searches run on.
//! - [`snapshot`] is the file container.
//! - [`hif`] reads and writes the Hypergraph Interchange Format.

pub mod editable;
pub mod hif;
pub mod read;
pub mod snapshot;
