//! A proof as a picture: each statement is a box, with an arrow to it from each of its premises.

use super::answers::caption;
use super::model::{Edge, Layer, Node, Picture, Sketch};
use crate::answer::{Contradictions, Legend, ProofAnswer, ProofStep, StepKind};
use crate::term::vocabulary::{owl, rdfs};

impl From<&ProofAnswer> for Picture {
    fn from(answer: &ProofAnswer) -> Self {
        let mut sketch = Sketch::default();
        sketch.proof(&answer.proof, &answer.labels, Some(0));
        sketch.finish(caption(answer.status, "It does not follow"))
    }
}

impl From<&Contradictions> for Picture {
    fn from(answer: &Contradictions) -> Self {
        let mut sketch = Sketch::default();
        for (it, number) in answer.contradictions.iter().zip(1..) {
            let nodes = sketch.proof(&it.proof, &answer.labels, None);
            let label = format!("Contradiction {number}");
            let end = sketch.node(node(label.clone(), label, Layer::Data, true));
            it.premises.iter().for_each(|&at| sketch.edge(edge(nodes[at], end, &it.reason)));
            sketch.next_answer();
        }
        sketch.finish(caption(answer.status, "No contradiction"))
    }
}

impl Sketch {
    /// Gives the node of each step. The deepest are added first, and so are drawn on the left.
    fn proof(&mut self, steps: &[ProofStep], legend: &Legend, goal: Option<usize>) -> Vec<usize> {
        let mut nodes = vec![0; steps.len()];
        for (at, ProofStep { statement: [s, p, o], .. }) in steps.iter().enumerate().rev() {
            let label = format!("{} ‹{}› {}", legend.name(s), legend.verb(p), legend.name(o));
            let layer = if is_schema(s, p, legend) { Layer::Schema } else { Layer::Data };
            nodes[at] = self.node(node(format!("{s} {p} {o}"), label, layer, goal == Some(at)));
        }
        for (step, &to) in steps.iter().zip(&nodes).rev() {
            step.premises.iter().for_each(|&at| self.edge(edge(nodes[at], to, &step.reason)));
        }
        nodes
    }
}

/// A class expression is not always known as a class, so the predicate counts too.
fn is_schema(subject: &str, predicate: &str, legend: &Legend) -> bool {
    let is_owl = predicate.starts_with(owl!("").trim_end_matches('>'));
    legend.is_graph_node(subject)
        || predicate == rdfs!("subClassOf")
        || is_owl && ![owl!("sameAs"), owl!("differentFrom")].contains(&predicate)
}

fn node(term: String, label: String, layer: Layer, end: bool) -> Node {
    Node { term, label, layer, literal: false, end, answers: Vec::new() }
}

fn edge(from: usize, to: usize, reason: &str) -> Edge {
    Edge {
        from,
        to,
        label: format!("{reason} rule"),
        kind: StepKind::Statement,
        reversed: false,
        undirected: false,
        inferred: true,
        statement: None,
        answers: Vec::new(),
    }
}
