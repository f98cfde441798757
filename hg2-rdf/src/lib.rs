//! RDF in HG(2).

mod batch;
pub mod input;
pub mod picture;
