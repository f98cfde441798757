//! Closures and proofs against a naive fixpoint, entailment against the W3C suites, and statements
//! about statements.

mod annotations;
mod closure;
mod entailment;
mod graphs;
mod limits;
#[path = "../manifest/mod.rs"]
mod manifest;
mod oracle;
mod proofs;
