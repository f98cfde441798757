//! RDF as HIF, written as it is read. A node's id is its term, and an edge's is a number.

use std::io::{self, Write};

use hg2_core::read::Stop;
use serde_json::{Value, json};

use crate::ask::Naming;
use crate::names::Names;
use crate::store::Store;
use crate::structure::{Model, ModelNode, Part, Structure};

pub(super) fn write(store: &Store, model: Option<Model>, out: &mut impl Write) -> io::Result<()> {
    let mut writer = Writer { names: Names { store, naming: &Naming::default() }, out };
    let is_directed = model.is_none_or(Model::is_directed);
    let network_type = if is_directed { "directed" } else { "undirected" };
    writeln!(writer.out, "{{\"network-type\": \"{network_type}\",")?;
    match model {
        Some(model) => writer.model(Structure::of(store), model),
        None => writer.hg2(Structure::of(store)),
    }
}

struct Writer<'a, W> {
    names: Names<'a>,
    out: W,
}

impl<W: Write> Writer<'_, W> {
    fn hg2(&mut self, structure: Structure<'_>) -> io::Result<()> {
        let names = self.names;
        let term = |stop: Stop| names.store.text(stop.into());
        let node = |stop| node(names, ModelNode::Term(stop));
        writeln!(self.out, "\"metadata\": {{\"hg2\": {{")?;
        self.list("graph-nodes", structure.graph_nodes().map(node), ",")?;
        let graph_edges = (structure.graph_edges())
            .map(|it| json!({"from": term(it.from), "to": term(it.to), "kind": term(it.kind)}));
        self.list("graph-edges", graph_edges, ",")?;
        let connectors = structure.node_connectors();
        let connectors = connectors.map(|it| json!({"node": term(it.from), "to": term(it.to)}));
        self.list("node-connectors", connectors, ",")?;
        // They come two to a hyperedge, in the hyperedges' order.
        let connectors = structure.edge_connectors().enumerate();
        let connectors = connectors.map(|(at, it)| json!({"edge": at / 2, "to": term(it.to)}));
        self.list("edge-connectors", connectors, "}},")?;

        self.list("nodes", structure.hypernodes().map(node), ",")?;
        let edges = structure.hyperedges().enumerate().map(|(edge, it)| {
            let mut attrs = json!({"label": names.display(it.head[0].into())});
            it.graph.into_iter().for_each(|graph| attrs["graph"] = term(graph).into());
            json!({"edge": edge, "attrs": attrs})
        });
        self.list("edges", edges, ",")?;
        // What we call the head, HIF calls the tail.
        let incidences = structure.hyperedges().enumerate().flat_map(|(edge, it)| {
            [(it.head[0], "tail"), (it.tail[0], "head"), (it.tail[1], "head")]
                .map(|(stop, side)| json!({"edge": edge, "node": term(stop), "direction": side}))
        });
        self.list("incidences", incidences, "}")
    }

    fn model(&mut self, structure: Structure<'_>, model: Model) -> io::Result<()> {
        let names = self.names;
        writeln!(self.out, "\"metadata\": {{\"model\": \"{model}\"}},")?;
        self.list("nodes", structure.nodes_as(model).map(|it| node(names, it)), ",")?;
        let edges = structure.edges_as(model).enumerate().map(|(edge, it)| {
            let attrs = match it.part {
                Part::Whole(stop) => {
                    json!({"label": names.display(stop.into()), "term": id(names, ModelNode::Term(stop))})
                }
                Part::Role(role) => json!({"label": role, "statement": it.statement}),
            };
            json!({"edge": edge, "attrs": attrs})
        });
        self.list("edges", edges, ",")?;
        let incidences = structure.edges_as(model).enumerate().flat_map(|(edge, it)| {
            let count = it.members().len();
            (0..count).map(move |at| {
                let mut incidence = json!({"edge": edge, "node": id(names, it.members()[at])});
                if model.is_directed() {
                    incidence["direction"] = if at + 1 < count { "tail" } else { "head" }.into();
                }
                incidence
            })
        });
        self.list("incidences", incidences, "}")
    }

    fn list(
        &mut self,
        key: &str,
        entries: impl Iterator<Item = Value>,
        end: &str,
    ) -> io::Result<()> {
        write!(self.out, "\"{key}\": [")?;
        for (at, entry) in entries.enumerate() {
            write!(self.out, "{}\n  {entry}", if at == 0 { "" } else { "," })?;
        }
        writeln!(self.out, "\n]{end}")
    }
}

fn id(names: Names<'_>, node: ModelNode) -> Value {
    match node {
        ModelNode::Term(stop) => names.store.text(stop.into()).into(),
        ModelNode::Statement(number) => number.into(),
    }
}

fn node(names: Names<'_>, node: ModelNode) -> Value {
    let mut entry = json!({"node": id(names, node)});
    if let ModelNode::Term(stop) = node {
        entry["attrs"] = json!({"label": names.display(stop.into())});
    }
    entry
}
