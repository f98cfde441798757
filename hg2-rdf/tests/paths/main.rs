//! Path questions on RDF and on general hypergraphs: against the definition of a path, against
//! BeSEPPI, and on worked examples.

mod batch;
mod beseppi;
mod dataset;
mod definition;
mod examples;
mod general;
mod models;
mod random;
mod source;
