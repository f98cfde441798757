//! What a picture shows.

use foldhash::HashMap;

use crate::answer::StepKind;

/// An answer as a drawing. Alternatives share the stops and steps that they have in common.
#[derive(Clone, Debug)]
pub struct Picture {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// Classes that the answer does not walk, shown faintly below their instances.
    pub(super) classes: Vec<Class>,
    /// What stands in the picture when it has no nodes.
    pub(super) caption: &'static str,
}

/// The band of the picture in which a node stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Layer {
    Data,
    Schema,
}

impl Layer {
    pub(super) const BOTH: [Self; 2] = [Self::Data, Self::Schema];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Schema => "schema",
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// As in N-Triples. In a proof, a whole statement.
    pub(super) term: String,
    pub(super) label: String,
    pub(super) layer: Layer,
    pub(super) literal: bool,
    /// Whether the question names it.
    pub(super) end: bool,
    /// The alternatives that use it, in order.
    pub(super) answers: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    /// The node that the answer leaves, which is drawn on the left where that is possible.
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: String,
    pub(super) kind: StepKind,
    /// Whether its statement, and so its arrow, runs from `to` to `from`.
    pub(super) reversed: bool,
    /// Whether it has no arrowhead.
    pub(super) undirected: bool,
    pub(super) inferred: bool,
    /// The terms of the statement behind it.
    pub(super) statement: Option<[String; 3]>,
    /// The alternatives that use it, in order.
    pub(super) answers: Vec<usize>,
}

impl Edge {
    /// The node at which the arrow starts, and the one at which it points.
    pub(super) fn arrow(&self) -> (usize, usize) {
        if self.reversed { (self.to, self.from) } else { (self.from, self.to) }
    }

    pub(super) fn is_connector(&self) -> bool {
        matches!(self.kind, StepKind::NodeConnector | StepKind::EdgeConnector)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Class {
    pub(super) term: String,
    pub(super) label: String,
    pub(super) instances: Vec<usize>,
}

/// Gathers the alternatives of an answer into one picture, each node and edge once.
#[derive(Default)]
pub(super) struct Sketch {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    node_places: HashMap<String, usize>,
    edge_places: HashMap<EdgeKey, usize>,
    answer: usize,
}

type EdgeKey = ((usize, usize), String, Option<[String; 3]>);

impl Sketch {
    /// What is added from now on belongs to the next alternative.
    pub(super) fn next_answer(&mut self) {
        self.answer += 1;
    }

    pub(super) fn node(&mut self, node: Node) -> usize {
        let (nodes, end, layer) = (&mut self.nodes, node.end, node.layer);
        let index = *self.node_places.entry(node.term.clone()).or_insert_with(|| {
            nodes.push(node);
            nodes.len() - 1
        });
        nodes[index].end |= end;
        nodes[index].layer = nodes[index].layer.max(layer);
        note(&mut nodes[index].answers, self.answer);
        index
    }

    pub(super) fn edge(&mut self, edge: Edge) {
        let edges = &mut self.edges;
        let (start, point) = edge.arrow();
        let ends = if edge.undirected && point < start { (point, start) } else { (start, point) };
        let key = (ends, edge.label.clone(), edge.statement.clone());
        let index = *self.edge_places.entry(key).or_insert_with(|| {
            edges.push(edge);
            edges.len() - 1
        });
        note(&mut edges[index].answers, self.answer);
    }

    pub(super) fn finish(self, caption: &'static str) -> Picture {
        Picture { nodes: self.nodes, edges: self.edges, classes: Vec::new(), caption }
    }
}

fn note(answers: &mut Vec<usize>, answer: usize) {
    if answers.last() != Some(&answer) {
        answers.push(answer);
    }
}
