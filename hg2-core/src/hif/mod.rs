//! The Hypergraph Interchange Format.
