//! An RDF dataset as an HG(2).
//!
//! | RDF | HG(2) |
//! |---|---|
//! | term | a hypernode |
//! | statement | a hyperedge: head `[predicate]`, tail `[subject, object]` |
//! | class, property, datatype, the RDF and RDFS vocabulary | a graph node |
//! | type, subclass, subproperty, domain or range between those | a graph edge |
//! | a statement's nature | edge connectors to `rdf:Statement` and to its property |
//! | a term's roles and meaning | node connectors: see [`ConnectorKind`] |
//!
//! Only H is stored. The rest is computed from the indexes as it is listed.

mod editable;
mod elements;
mod listing;
mod sizes;

pub use elements::{ConnectorKind, EdgeConnector, GraphEdge, Hyperedge, NodeConnector};
pub use listing::Structure;
