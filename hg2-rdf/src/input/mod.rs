//! Reads RDF as people publish it.
