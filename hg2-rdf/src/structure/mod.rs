//! An RDF dataset as an HG(2), and as the five classic graphs.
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
//! Only H is stored. The rest is computed from the indexes as it is listed. So is each
//! classic [`Model`] of the dataset.

mod editable;
mod elements;
mod listing;
mod models;
mod sizes;

pub use elements::{ConnectorKind, EdgeConnector, GraphEdge, Hyperedge, NodeConnector};
pub use listing::Structure;
pub(crate) use models::ModelView;
pub use models::{Model, ModelEdge, ModelNode, Part, Role};
