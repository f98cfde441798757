//! From the packed store to the editable structure.

use foldhash::HashMap;
use hg2_core::editable::{EditError, Hg2};
use hg2_core::read::Stop;

use super::Structure;

impl Structure<'_> {
    /// A copy that can be changed. Each node and graph edge carries what `payload` makes of its
    /// term, and each hyperedge the same of its graph's name, if it is in a named graph.
    ///
    /// ```
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let structure = source.structure()?;
    /// let hg2 = structure.to_editable(|stop| structure.term(stop))?;
    /// assert_eq!((hg2.hyperedges().len(), hg2.hypernodes().len()), (1, 3));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// It fails only on a damaged snapshot.
    pub fn to_editable<T>(
        self,
        mut payload: impl FnMut(Stop) -> T,
    ) -> Result<Hg2<T, Option<T>, T, T>, EditError> {
        let mut hg2 = Hg2::new();
        let hypernodes: HashMap<_, _> =
            self.hypernodes().map(|stop| (stop, hg2.add_hypernode(payload(stop)))).collect();
        let graph_nodes: HashMap<_, _> =
            self.graph_nodes().map(|stop| (stop, hg2.add_graph_node(payload(stop)))).collect();
        // The default key is stale, so a missing node becomes an error.
        let hypernode = |stop| hypernodes.get(&stop).copied().unwrap_or_default();
        let graph_node = |stop| graph_nodes.get(&stop).copied().unwrap_or_default();

        let mut hyperedges = HashMap::default();
        for edge in self.hyperedges() {
            let (head, tail) = (edge.head.map(hypernode), edge.tail.map(hypernode));
            hyperedges.insert(edge, hg2.add_hyperedge(head, tail, edge.graph.map(&mut payload))?);
        }
        for edge in self.graph_edges() {
            hg2.add_graph_edge(graph_node(edge.from), graph_node(edge.to), payload(edge.kind))?;
        }
        for connector in self.node_connectors() {
            hg2.add_node_connector(hypernode(connector.from), graph_node(connector.to))?;
        }
        for connector in self.edge_connectors() {
            let from = hyperedges.get(&connector.from).copied().unwrap_or_default();
            hg2.add_edge_connector(from, graph_node(connector.to))?;
        }
        Ok(hg2)
    }
}
