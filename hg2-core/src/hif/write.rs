//! From a [`Hif`] to its text, with one entry a line.

use std::io::{self, Write};

use serde::Serialize;

use super::document::{Edge, EdgeConnector, GraphEdge, Incidence, Node, NodeConnector};
use super::{Hif, Id, Item};
use crate::editable::Element;

impl Hif {
    /// Writes a HIF file. What [`parse`](Hif::parse) read is kept, but for weights of 1 on edges,
    /// empty attributes, and repeated entries for one node or edge.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let (content, hg2) = (&self.content, self.hg2());
        let mut out = Lines { out: io::BufWriter::new(out), depth: 0, is_first: true };
        out.open(None, "{")?;
        if let Some(network_type) = content.network_type {
            out.entry(Some("network-type"), &network_type)?;
        }
        out.open(Some("metadata"), "{")?;
        for (key, value) in &content.metadata {
            out.entry(Some(key), value)?;
        }
        if hg2.graph_nodes().len() > 0 {
            self.write_extension(&mut out)?;
        }
        out.close("}")?;
        out.list("nodes", hg2.hypernodes().map(|(_, item)| Ok(node(item))))?;
        let edges = hg2.hyperedges().map(|(_, edge)| {
            let Item { id, attrs, .. } = edge.payload.clone();
            Ok(Edge { edge: id, weight: unless_one(edge.weight), attrs })
        });
        out.list("edges", edges)?;
        let incidences = content.memberships.iter().map(|member| {
            let (edge, node) = (self.id(member.edge)?, self.id(member.node)?);
            let (direction, weight, attrs) =
                (member.direction, member.weight, member.attrs.clone());
            Ok(Incidence { edge, node, direction, weight, attrs })
        });
        out.list("incidences", incidences)?;
        out.close("}\n")?;
        out.out.flush()
    }

    fn write_extension(&self, out: &mut Lines<impl Write>) -> io::Result<()> {
        let hg2 = self.hg2();
        out.open(Some("hg2"), "{")?;
        out.list("graph-nodes", hg2.graph_nodes().map(|(_, item)| Ok(node(item))))?;
        let graph_edges = hg2.graph_edges().map(|(_, edge)| {
            let (from, to, Item { id, attrs, .. }) = (edge.from, edge.to, edge.kind.clone());
            let weight = unless_one(edge.weight);
            Ok(GraphEdge { from: self.id(from)?, to: self.id(to)?, kind: id, weight, attrs })
        });
        out.list("graph-edges", graph_edges)?;
        let node_connectors = hg2.node_connectors().map(|(_, connector)| {
            let weight = unless_one(connector.weight);
            Ok(NodeConnector { node: self.id(connector.from)?, to: self.id(connector.to)?, weight })
        });
        out.list("node-connectors", node_connectors)?;
        let edge_connectors = hg2.edge_connectors().map(|(_, connector)| {
            let weight = unless_one(connector.weight);
            Ok(EdgeConnector { edge: self.id(connector.from)?, to: self.id(connector.to)?, weight })
        });
        out.list("edge-connectors", edge_connectors)?;
        out.close("}")
    }

    fn id(&self, key: impl Into<Element>) -> io::Result<Id> {
        let id = self.item(key).map(|item| item.id.clone());
        id.ok_or_else(|| io::Error::other("an incidence names a node or an edge that is missing"))
    }
}

fn node(item: &Item) -> Node {
    Node { node: item.id.clone(), weight: item.weight, attrs: item.attrs.clone() }
}

fn unless_one(weight: f64) -> Option<f64> {
    (weight != 1.0).then_some(weight)
}

struct Lines<W> {
    out: W,
    depth: usize,
    is_first: bool,
}

impl<W: Write> Lines<W> {
    fn begin(&mut self, key: Option<&str>) -> io::Result<()> {
        if self.depth > 0 {
            let comma = if self.is_first { "" } else { "," };
            write!(self.out, "{comma}\n{:1$}", "", 2 * self.depth)?;
        }
        self.is_first = false;
        let Some(key) = key else { return Ok(()) };
        serde_json::to_writer(&mut self.out, key)?;
        self.out.write_all(b": ")
    }

    fn entry(&mut self, key: Option<&str>, value: &impl Serialize) -> io::Result<()> {
        self.begin(key)?;
        Ok(serde_json::to_writer(&mut self.out, value)?)
    }

    fn open(&mut self, key: Option<&str>, bracket: &str) -> io::Result<()> {
        self.begin(key)?;
        (self.depth, self.is_first) = (self.depth + 1, true);
        self.out.write_all(bracket.as_bytes())
    }

    fn close(&mut self, bracket: &str) -> io::Result<()> {
        self.depth -= 1;
        if !std::mem::take(&mut self.is_first) {
            write!(self.out, "\n{:1$}", "", 2 * self.depth)?;
        }
        self.out.write_all(bracket.as_bytes())
    }

    fn list<T: Serialize>(
        &mut self,
        key: &str,
        mut entries: impl Iterator<Item = io::Result<T>>,
    ) -> io::Result<()> {
        self.open(Some(key), "[")?;
        entries.try_for_each(|entry| self.entry(None, &entry?))?;
        self.close("]")
    }
}
