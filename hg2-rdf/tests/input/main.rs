//! Reading RDF as people publish it.

mod bytes;
mod errors;
mod formats;
mod limits;
mod lines;
#[path = "../manifest/mod.rs"]
mod manifest;
mod mutation;
mod reading;
mod repairs;
mod scale;
mod sources;
mod suites;
