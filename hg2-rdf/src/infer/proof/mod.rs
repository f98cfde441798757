//! Smallest proofs, with no closure.
//!
//! [`why`] reads the [`goal`]. A [`search`] works back from it and notes the [`derivations`] that
//! it meets. Those are a directed hypergraph, in which a proof is a hyperpath.

mod derivations;
mod goal;
mod grounds;
mod search;
mod why;

pub use why::WhyOptions;
