//! The elements that join others, and the tables that hold every element.

use serde::{Deserialize, Serialize};
use slotmap::SlotMap;
use smallvec::{SmallVec, smallvec};

use super::{
    EdgeConnectorKey, EditError, Element, GraphEdgeKey, GraphNodeKey, HyperedgeKey, HypernodeKey,
    NodeConnectorKey,
};

/// Two keys fit inline, and most heads and tails have no more.
pub(super) type Members = SmallVec<[HypernodeKey; 2]>;

/// An edge of H. It runs from its head to its tail.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hyperedge<E> {
    pub(super) head: Members,
    pub(super) tail: Members,
    /// Finite and not negative.
    pub weight: f64,
    /// What it carries.
    pub payload: E,
}

impl<E> Hyperedge<E> {
    /// The hypernodes that it runs from, in order.
    pub fn head(&self) -> &[HypernodeKey] {
        &self.head
    }

    /// The hypernodes that it runs to, in order.
    pub fn tail(&self) -> &[HypernodeKey] {
        &self.tail
    }
}

/// An edge of G.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GraphEdge<K> {
    /// The graph node that it leaves.
    pub from: GraphNodeKey,
    /// The graph node that it arrives at.
    pub to: GraphNodeKey,
    /// Finite and not negative.
    pub weight: f64,
    /// Its type.
    pub kind: K,
}

/// A tie from a hypernode or a hyperedge to a graph node.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Connector<From> {
    /// Its end in H.
    pub from: From,
    /// Its end in G.
    pub to: GraphNodeKey,
    /// Finite and not negative.
    pub weight: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tables<N, E, G, K> {
    pub(super) hypernodes: SlotMap<HypernodeKey, N>,
    pub(super) hyperedges: SlotMap<HyperedgeKey, Hyperedge<E>>,
    pub(super) graph_nodes: SlotMap<GraphNodeKey, G>,
    pub(super) graph_edges: SlotMap<GraphEdgeKey, GraphEdge<K>>,
    pub(super) node_connectors: SlotMap<NodeConnectorKey, Connector<HypernodeKey>>,
    pub(super) edge_connectors: SlotMap<EdgeConnectorKey, Connector<HyperedgeKey>>,
}

impl<N, E, G, K> Tables<N, E, G, K> {
    pub(super) fn new() -> Self {
        Self {
            hypernodes: SlotMap::default(),
            hyperedges: SlotMap::default(),
            graph_nodes: SlotMap::default(),
            graph_edges: SlotMap::default(),
            node_connectors: SlotMap::default(),
            edge_connectors: SlotMap::default(),
        }
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = Element> {
        (self.hypernodes.keys().map(Element::from))
            .chain(self.hyperedges.keys().map(Element::from))
            .chain(self.graph_nodes.keys().map(Element::from))
            .chain(self.graph_edges.keys().map(Element::from))
            .chain(self.node_connectors.keys().map(Element::from))
            .chain(self.edge_connectors.keys().map(Element::from))
    }

    pub(super) fn require(&self, element: Element) -> Result<(), EditError> {
        let exists = match element {
            Element::Hypernode(key) => self.hypernodes.contains_key(key),
            Element::Hyperedge(key) => self.hyperedges.contains_key(key),
            Element::GraphNode(key) => self.graph_nodes.contains_key(key),
            Element::GraphEdge(key) => self.graph_edges.contains_key(key),
            Element::NodeConnector(key) => self.node_connectors.contains_key(key),
            Element::EdgeConnector(key) => self.edge_connectors.contains_key(key),
        };
        if exists { Ok(()) } else { Err(EditError::Stale(element)) }
    }

    /// What an element that exists depends on, and its weight if it has one.
    pub(super) fn describe(&self, element: Element) -> (SmallVec<[Element; 4]>, Option<f64>) {
        let pair = |from: Element, to: GraphNodeKey, weight| (smallvec![from, to.into()], weight);
        let (supports, weight) = match element {
            Element::Hypernode(_) | Element::GraphNode(_) => return (SmallVec::new(), None),
            Element::Hyperedge(key) => {
                let Hyperedge { head, tail, weight, .. } = &self.hyperedges[key];
                (head.iter().chain(tail).map(|&member| member.into()).collect(), *weight)
            }
            Element::GraphEdge(key) => {
                let GraphEdge { from, to, weight, .. } = self.graph_edges[key];
                pair(from.into(), to, weight)
            }
            Element::NodeConnector(key) => {
                let Connector { from, to, weight } = self.node_connectors[key];
                pair(from.into(), to, weight)
            }
            Element::EdgeConnector(key) => {
                let Connector { from, to, weight } = self.edge_connectors[key];
                pair(from.into(), to, weight)
            }
        };
        (supports, Some(weight))
    }

    pub(super) fn weight_mut(&mut self, element: Element) -> Result<&mut f64, EditError> {
        self.require(element)?;
        Ok(match element {
            Element::Hyperedge(key) => &mut self.hyperedges[key].weight,
            Element::GraphEdge(key) => &mut self.graph_edges[key].weight,
            Element::NodeConnector(key) => &mut self.node_connectors[key].weight,
            Element::EdgeConnector(key) => &mut self.edge_connectors[key].weight,
            _ => return Err(EditError::Weightless(element)),
        })
    }

    pub(super) fn remove(&mut self, element: Element) {
        match element {
            Element::Hypernode(key) => _ = self.hypernodes.remove(key),
            Element::Hyperedge(key) => _ = self.hyperedges.remove(key),
            Element::GraphNode(key) => _ = self.graph_nodes.remove(key),
            Element::GraphEdge(key) => _ = self.graph_edges.remove(key),
            Element::NodeConnector(key) => _ = self.node_connectors.remove(key),
            Element::EdgeConnector(key) => _ = self.edge_connectors.remove(key),
        }
    }
}
