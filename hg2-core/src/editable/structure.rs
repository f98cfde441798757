use std::collections::BTreeSet;

use super::element::{Members, Tables};
use super::{
    Connector, EdgeConnectorKey, EditError, Element, GraphEdge, GraphEdgeKey, GraphNodeKey,
    Hyperedge, HyperedgeKey, HypernodeKey, NodeConnectorKey,
};

/// (H, G, C), with a payload of type `N` on each hypernode, `E` on each hyperedge and `G` on each
/// graph node, and graph edges whose kind is a `K`. The [module](super) has an example.
///
/// Edges and connectors weigh 1 until [`set_weight`](Hg2::set_weight) says otherwise. A key means
/// something only to the structure that gave it, and to its clones and snapshots.
#[derive(Clone, Debug)]
pub struct Hg2<N, E = N, G = N, K = E> {
    pub(super) tables: Tables<N, E, G, K>,
    /// Each element paired with each one that depends on it. In one ordered set, a hub loses a
    /// dependent as cheaply as any other element does.
    dependencies: BTreeSet<(Element, Element)>,
}

impl<N, E, G, K> Default for Hg2<N, E, G, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<N, E, G, K> Hg2<N, E, G, K> {
    /// An empty one.
    pub fn new() -> Self {
        Self { tables: Tables::new(), dependencies: BTreeSet::new() }
    }

    pub(super) fn from_tables(tables: Tables<N, E, G, K>) -> Result<Self, EditError> {
        Ok(Self { dependencies: checked_dependencies(&tables)?, tables })
    }

    /// Adds a node to H.
    pub fn add_hypernode(&mut self, payload: N) -> HypernodeKey {
        self.tables.hypernodes.insert(payload)
    }

    /// Adds a node to G.
    pub fn add_graph_node(&mut self, payload: G) -> GraphNodeKey {
        self.tables.graph_nodes.insert(payload)
    }

    /// Adds a hyperedge from `head` to `tail`. Either may be empty, or repeat a hypernode.
    pub fn add_hyperedge(
        &mut self,
        head: impl IntoIterator<Item = HypernodeKey>,
        tail: impl IntoIterator<Item = HypernodeKey>,
        payload: E,
    ) -> Result<HyperedgeKey, EditError> {
        let (head, tail) = (Members::from_iter(head), Members::from_iter(tail));
        let key = self.tables.hyperedges.insert(Hyperedge { head, tail, weight: 1.0, payload });
        self.attach(key)
    }

    /// Adds an edge to G.
    pub fn add_graph_edge(
        &mut self,
        from: GraphNodeKey,
        to: GraphNodeKey,
        kind: K,
    ) -> Result<GraphEdgeKey, EditError> {
        let key = self.tables.graph_edges.insert(GraphEdge { from, to, weight: 1.0, kind });
        self.attach(key)
    }

    /// Ties a hypernode to a graph node.
    pub fn add_node_connector(
        &mut self,
        from: HypernodeKey,
        to: GraphNodeKey,
    ) -> Result<NodeConnectorKey, EditError> {
        let key = self.tables.node_connectors.insert(Connector { from, to, weight: 1.0 });
        self.attach(key)
    }

    /// Ties a hyperedge to a graph node.
    pub fn add_edge_connector(
        &mut self,
        from: HyperedgeKey,
        to: GraphNodeKey,
    ) -> Result<EdgeConnectorKey, EditError> {
        let key = self.tables.edge_connectors.insert(Connector { from, to, weight: 1.0 });
        self.attach(key)
    }

    /// Records what a new element depends on, or takes it back if any of that is missing.
    fn attach<Key: Copy + Into<Element>>(&mut self, key: Key) -> Result<Key, EditError> {
        let (supports, _) = self.tables.describe(key.into());
        if let Err(error) = supports.iter().try_for_each(|&support| self.tables.require(support)) {
            self.tables.remove(key.into());
            return Err(error);
        }
        self.dependencies.extend(supports.into_iter().map(|support| (support, key.into())));
        Ok(key)
    }

    /// Sets the weight of a hyperedge, a graph edge or a connector.
    pub fn set_weight(&mut self, key: impl Into<Element>, weight: f64) -> Result<(), EditError> {
        *self.tables.weight_mut(key.into())? = checked_weight(weight)?;
        Ok(())
    }

    /// Removes an element and all that depends on it, and lists what went.
    ///
    /// A hyperedge depends on its members, and a graph edge or a connector on its two ends.
    pub fn remove(&mut self, key: impl Into<Element>) -> Result<Vec<Element>, EditError> {
        let mut pending = vec![key.into()];
        self.tables.require(pending[0])?;
        let mut removed = Vec::new();
        while let Some(element) = pending.pop() {
            pending.extend(self.dependents(element)?);
            for support in self.tables.describe(element).0 {
                self.dependencies.remove(&(support, element));
            }
            self.tables.remove(element);
            removed.push(element);
        }
        Ok(removed)
    }

    /// The edges and connectors that touch an element.
    pub fn dependents(
        &self,
        key: impl Into<Element>,
    ) -> Result<impl Iterator<Item = Element>, EditError> {
        let element = key.into();
        self.tables.require(element)?;
        // Hypernodes sort first, and depend on nothing.
        let from_first = self.dependencies.range((element, HypernodeKey::default().into())..);
        Ok(from_first.take_while(move |pair| pair.0 == element).map(|pair| pair.1))
    }

    /// Whether the element exists.
    pub fn contains(&self, key: impl Into<Element>) -> bool {
        self.tables.require(key.into()).is_ok()
    }

    /// Every element of H, G and C.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        self.tables.elements()
    }

    /// Checks that every element's ends exist and know of it, and that every weight is valid.
    pub fn check(&self) -> Result<(), EditError> {
        let expected = checked_dependencies(&self.tables)?;
        let wrong = expected.symmetric_difference(&self.dependencies).next();
        wrong.map_or(Ok(()), |pair| Err(EditError::Inconsistent(pair.0)))
    }

    /// A hypernode's payload, to change.
    pub fn hypernode_mut(&mut self, key: HypernodeKey) -> Result<&mut N, EditError> {
        self.tables.hypernodes.get_mut(key).ok_or(EditError::Stale(key.into()))
    }

    /// A hyperedge's payload, to change.
    pub fn hyperedge_mut(&mut self, key: HyperedgeKey) -> Result<&mut E, EditError> {
        Ok(&mut self.tables.hyperedges.get_mut(key).ok_or(EditError::Stale(key.into()))?.payload)
    }

    /// A graph node's payload, to change.
    pub fn graph_node_mut(&mut self, key: GraphNodeKey) -> Result<&mut G, EditError> {
        self.tables.graph_nodes.get_mut(key).ok_or(EditError::Stale(key.into()))
    }
}

macro_rules! readers {
    ($($one:ident, $all:ident: $key:ty => $value:ty, $name:literal;)*) => {
        impl<N, E, G, K> Hg2<N, E, G, K> {$(
            #[doc = concat!("One ", $name, ".")]
            pub fn $one(&self, key: $key) -> Result<&$value, EditError> {
                self.tables.$all.get(key).ok_or(EditError::Stale(key.into()))
            }

            #[doc = concat!("Every ", $name, ", with its key.")]
            pub fn $all(&self) -> impl ExactSizeIterator<Item = ($key, &$value)> {
                self.tables.$all.iter()
            }
        )*}
    };
}

readers! {
    hypernode, hypernodes: HypernodeKey => N, "hypernode's payload";
    hyperedge, hyperedges: HyperedgeKey => Hyperedge<E>, "hyperedge";
    graph_node, graph_nodes: GraphNodeKey => G, "graph node's payload";
    graph_edge, graph_edges: GraphEdgeKey => GraphEdge<K>, "graph edge";
    node_connector, node_connectors: NodeConnectorKey => Connector<HypernodeKey>, "node connector";
    edge_connector, edge_connectors: EdgeConnectorKey => Connector<HyperedgeKey>, "edge connector";
}

fn checked_weight(weight: f64) -> Result<f64, EditError> {
    // `abs` turns minus zero into zero.
    (0.0..=f64::MAX).contains(&weight).then_some(weight.abs()).ok_or(EditError::Weight(weight))
}

fn checked_dependencies<N, E, G, K>(
    tables: &Tables<N, E, G, K>,
) -> Result<BTreeSet<(Element, Element)>, EditError> {
    let mut pairs = Vec::new();
    for element in tables.elements() {
        let (supports, weight) = tables.describe(element);
        weight.map(checked_weight).transpose()?;
        for support in supports {
            tables.require(support)?;
            pairs.push((support, element));
        }
    }
    Ok(pairs.into_iter().collect())
}
