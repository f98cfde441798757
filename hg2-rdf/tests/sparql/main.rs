//! SPARQL query and update: the public suites, random queries against spareval, and the edges.

#![cfg(feature = "sparql")]

#[path = "../manifest/mod.rs"]
mod manifest;

mod answers;
mod benchmarks;
mod fixture;
mod formats;
mod limits;
mod path_service;
mod queries;
mod random;
mod updates;
mod w3c;
