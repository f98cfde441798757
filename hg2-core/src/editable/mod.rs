//! An HG(2) that can be built and changed, with any payloads.
//!
//! This is Figure 1 of Munshi, Chakraborty and Mukhopadhyay, "Integrating RDF into
//! Hypergraph-Graph (HG(2)) Data Structure":
//!
//! ```
//! use hg2_core::editable::Hg2;
//!
//! let mut hg2 = Hg2::<u8, &str, char>::new();
//! let [n1, n2, n3, n4, n5, n6, n7] = [1, 2, 3, 4, 5, 6, 7].map(|n| hg2.add_hypernode(n));
//! let [a, b, c, d, e, f] = ['a', 'b', 'c', 'd', 'e', 'f'].map(|n| hg2.add_graph_node(n));
//!
//! // A hyperedge runs from its head to its tail.
//! let e1 = hg2.add_hyperedge([n1, n2], [n3], "E1")?;
//! let e2 = hg2.add_hyperedge([n3, n4], [n5, n6], "E2")?;
//! let e3 = hg2.add_hyperedge([n4, n5], [n7], "E3")?;
//! let e4 = hg2.add_hyperedge([n5, n6], [n7], "E4")?;
//! for (hypernode, graph_node) in [(n1, a), (n6, b), (n2, d)] {
//!     hg2.add_node_connector(hypernode, graph_node)?;
//! }
//! for (hyperedge, graph_node) in [(e1, c), (e3, e), (e4, f)] {
//!     hg2.add_edge_connector(hyperedge, graph_node)?;
//! }
//! hg2.set_weight(e2, 0.5)?;
//!
//! // Hypernode 7 takes E3, E4 and their connectors with it.
//! assert_eq!(hg2.remove(n7)?.len(), 5);
//! assert!(hg2.hyperedge(e3).is_err());
//! hg2.check()?;
//! # Ok::<(), hg2_core::editable::EditError>(())
//! ```
//!
//! To search one, [`freeze`](Hg2::freeze) it and take a [`view`](Frozen::view).

mod element;
mod error;
mod frozen;
mod key;
mod rows;
mod saving;
mod structure;
mod view;

pub use element::{Connector, GraphEdge, Hyperedge};
pub use error::EditError;
pub use frozen::Frozen;
pub use key::{
    EdgeConnectorKey, Element, GraphEdgeKey, GraphNodeKey, HyperedgeKey, HypernodeKey,
    NodeConnectorKey,
};
pub use structure::Hg2;
pub use view::FrozenView;
