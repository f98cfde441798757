//! A blank node in an update or in a loaded file is a new one, whatever its label.

use foldhash::HashMap;
use oxrdf::{BlankNode, GraphName, NamedOrBlankNode, Quad, Term};

#[derive(Default)]
pub(super) struct Relabelling(HashMap<BlankNode, BlankNode>);

impl Relabelling {
    pub(super) fn apply(&mut self, mut quad: Quad) -> Quad {
        if let GraphName::BlankNode(node) = &mut quad.graph_name {
            self.rename(node);
        }
        let (mut subject, mut object) = (&mut quad.subject, &mut quad.object);
        loop {
            if let NamedOrBlankNode::BlankNode(node) = subject {
                self.rename(node);
            }
            match object {
                Term::Triple(inner) => (subject, object) = (&mut inner.subject, &mut inner.object),
                Term::BlankNode(node) => break self.rename(node),
                _ => break,
            }
        }
        quad
    }

    fn rename(&mut self, node: &mut BlankNode) {
        *node = self.0.entry(node.clone()).or_default().clone();
    }
}
