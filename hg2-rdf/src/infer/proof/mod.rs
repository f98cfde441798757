//! Smallest proofs, with no closure.
//!
//! A [`search`] works back from the statement and notes the [`derivations`] that it meets. Those
//! are a directed hypergraph, in which a proof is a hyperpath.

mod derivations;
mod search;

pub(super) use derivations::{Derivations, Line};
pub(super) use search::Prover;
