//! The nodes and edges to write, whatever their source.

use std::fmt;

use foldhash::HashMap;
use hg2_core::editable::Element;
use hg2_core::hif::Hif;
use hg2_core::read::{Hyperedges, Stop};

use crate::ask::Naming;
use crate::names::Names;
use crate::store::Store;
use crate::structure::{Model, ModelNode, Part, Structure};

pub(super) struct Drawing<'a> {
    pub(super) is_directed: bool,
    pub(super) nodes: Box<dyn Iterator<Item = Node> + 'a>,
    pub(super) edges: Box<dyn Iterator<Item = Edge> + 'a>,
}

/// Needs no quoting in any format.
#[derive(Clone, Copy)]
pub(super) struct Id(char, u64);

pub(super) struct Node {
    pub(super) id: Id,
    pub(super) kind: &'static str,
    pub(super) label: String,
    pub(super) term: Option<String>,
}

#[derive(Default)]
pub(super) struct Edge {
    pub(super) from: Vec<Id>,
    pub(super) to: Vec<Id>,
    pub(super) is_hyperedge: bool,
    pub(super) label: String,
    pub(super) term: Option<String>,
    /// The number of its statement, which pairs LDM-3N's initial and terminal edges.
    pub(super) statement: Option<u64>,
    pub(super) weight: Option<f64>,
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0, self.1)
    }
}

impl From<ModelNode> for Id {
    fn from(node: ModelNode) -> Self {
        match node {
            ModelNode::Term(stop) => Self('n', stop.0.into()),
            ModelNode::Statement(number) => Self('s', number),
        }
    }
}

impl<'a> Drawing<'a> {
    pub(super) fn of_model(store: &'a Store, model: Model) -> Self {
        let describe = |stop: Stop| {
            let label = Names { store, naming: &Naming::default() }.display(stop.into());
            (label, Some(store.text(stop.into())))
        };
        let nodes = Structure::of(store).nodes_as(model).map(move |node| {
            let (kind, (label, term)) = match node {
                ModelNode::Term(stop) => ("term", describe(stop)),
                ModelNode::Statement(_) => ("statement", Default::default()),
            };
            Node { id: node.into(), kind, label, term }
        });
        let mut predicates = HashMap::default();
        let edges = Structure::of(store).edges_as(model).map(move |edge| {
            let (label, term) = match edge.part {
                Part::Whole(stop) => {
                    predicates.entry(stop).or_insert_with(|| describe(stop)).clone()
                }
                Part::Role(role) => (role.name().into(), None),
            };
            let mut from: Vec<Id> = edge.members().iter().map(|&node| node.into()).collect();
            let (is_hyperedge, to) = (from.len() > 2, Vec::from_iter(from.pop()));
            Edge {
                from,
                to,
                is_hyperedge,
                label,
                term,
                statement: Some(edge.statement),
                weight: None,
            }
        });
        Self { is_directed: model.is_directed(), nodes: Box::new(nodes), edges: Box::new(edges) }
    }

    /// A connector has to start at a node, so here each hyperedge is one.
    pub(super) fn of_general(hif: &'a Hif) -> Self {
        let (hg2, frozen) = (hif.hg2(), hif.frozen());
        let stops = (0..frozen.stop_count() as u32).filter_map(|stop| frozen.element(Stop(stop)));
        let elements: Vec<_> = stops.chain(hg2.hyperedges().map(|(key, _)| key.into())).collect();
        let ids: HashMap<Element, Id> =
            elements.iter().copied().zip((0..).map(|n| Id('n', n))).collect();
        let nodes = elements.iter().filter_map(|&element| {
            let kind = match element {
                Element::Hypernode(_) => "hypernode",
                Element::Hyperedge(_) => "hyperedge",
                _ => "graph-node",
            };
            let (item, id) = (hif.item(element)?, *ids.get(&element)?);
            let term = item.id().to_string();
            Some(Node {
                id,
                kind,
                label: item.label().unwrap_or_else(|| term.clone()),
                term: Some(term),
            })
        });

        let mut edges = Vec::new();
        let mut join = |from: Element, to: Element, label: &str, weight| {
            let [from, to] = [from, to].map(|end| Vec::from_iter(ids.get(&end).copied()));
            edges.push(Edge {
                from,
                to,
                label: label.into(),
                weight: Some(weight),
                ..Edge::default()
            });
        };
        for (key, edge) in hg2.hyperedges() {
            // Crossing it takes two edges, of which one bears its weight.
            edge.head().iter().for_each(|&node| join(node.into(), key.into(), "head", edge.weight));
            edge.tail().iter().for_each(|&node| join(key.into(), node.into(), "tail", 0.0));
        }
        for (_, edge) in hg2.graph_edges() {
            join(edge.from.into(), edge.to.into(), &edge.kind.id().to_string(), edge.weight);
        }
        for (_, it) in hg2.node_connectors() {
            join(it.from.into(), it.to.into(), "node-connector", it.weight);
        }
        for (_, it) in hg2.edge_connectors() {
            join(it.from.into(), it.to.into(), "edge-connector", it.weight);
        }
        let nodes = Box::new(nodes.collect::<Vec<_>>().into_iter());
        Self { is_directed: true, nodes, edges: Box::new(edges.into_iter()) }
    }
}
