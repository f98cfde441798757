//! The transitive closure of one kind of graph edge.

use rayon::prelude::*;

use super::room::{LISTED, Room};
use crate::LoadError;
use crate::store::{Pattern, Store, TermId, Triple};

/// For each class or property, all that are above it.
pub(super) struct Hierarchy {
    predicate: TermId,
    /// For each term that has a parent, one more than its place in `nodes`.
    places: Vec<u32>,
    nodes: Vec<Node>,
}

struct Node {
    id: TermId,
    /// In ascending order, with itself if it is on a cycle.
    above: Vec<TermId>,
    parents: Vec<TermId>,
}

impl Hierarchy {
    /// One search from each node, so a cycle needs no care.
    pub(super) fn close(
        store: &Store,
        predicate: TermId,
        rule: &'static str,
        room: &Room,
    ) -> Result<Self, LoadError> {
        let mut it = Self { predicate, places: vec![0; store.term_count()], nodes: Vec::new() };
        for Triple { subject, object, .. } in store.triples(Pattern::ANY.predicate(predicate)) {
            let place = &mut it.places[subject.index()];
            if *place == 0 {
                it.nodes.push(Node { id: subject, above: Vec::new(), parents: Vec::new() });
                *place = it.nodes.len() as u32;
            }
            it.nodes[*place as usize - 1].parents.push(object);
        }
        let search = |seen: &mut Vec<bool>, node: &Node| {
            let above = it.search(node, seen);
            room.take(above.len() * LISTED, rule).map(|()| above)
        };
        let unseen = || vec![false; store.term_count()];
        let found = it.nodes.par_iter().with_min_len(256).map_init(unseen, search);
        for (above, node) in found.collect::<Result<Vec<_>, _>>()?.into_iter().zip(&mut it.nodes) {
            node.above = above;
        }
        Ok(it)
    }

    fn search(&self, start: &Node, seen: &mut [bool]) -> Vec<TermId> {
        let (mut above, mut parents, mut next) = (Vec::new(), &start.parents[..], 0);
        loop {
            let is_new = |id: &&TermId| !std::mem::replace(&mut seen[id.index()], true);
            above.extend(parents.iter().filter(is_new));
            let Some(&id) = above.get(next) else { break };
            parents = self.node(id).map_or(&[], |node| &node.parents);
            next += 1;
        }
        above.iter().for_each(|id: &TermId| seen[id.index()] = false);
        above.sort_unstable();
        above
    }

    #[inline]
    fn node(&self, id: TermId) -> Option<&Node> {
        self.nodes.get(self.places[id.index()].checked_sub(1)? as usize)
    }

    /// In ascending order.
    #[inline]
    pub(super) fn above(&self, id: TermId) -> &[TermId] {
        self.node(id).map_or(&[], |node| &node.above)
    }

    pub(super) fn has_parent(&self) -> impl Iterator<Item = TermId> {
        self.nodes.iter().map(|node| node.id)
    }

    /// The edges from `id` that are not asserted, in order.
    #[inline]
    pub(super) fn inferred(&self, id: TermId) -> impl Iterator<Item = Triple> {
        self.node(id).into_iter().flat_map(move |node| {
            let mut parents = node.parents.clone();
            parents.sort_unstable();
            let new = node.above.iter().filter(move |top| parents.binary_search(top).is_err());
            new.map(move |&top| Triple::new(id, self.predicate, top))
        })
    }
}
