//! One side of a search by cost: its labels, their parents, and the queue of those to expand.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::space::Node;
use crate::length::{Length, rank};

/// A label's place in its frontier, or a link's in the list of parents.
pub(super) type Place = u32;

pub(super) const NOWHERE: Place = Place::MAX;

/// The walks of one length between a node and this side's end. Under a limit on steps a node can
/// have several, since a dearer walk with fewer steps may be the only one that can be finished.
pub(super) struct Label {
    pub(super) length: Length,
    pub(super) node: Node,
    pub(super) fan: u32,
    /// The label that the same node got before this one.
    older: Place,
    parents: Place,
    beaten: bool,
}

#[derive(Default)]
pub(super) struct Frontier {
    pub(super) labels: Vec<Label>,
    /// Linked lists of every parent on a shortest walk, so that no hub is scanned again for them.
    parents: Vec<(Place, Place)>,
    heap: BinaryHeap<Reverse<u128>>,
    /// At unit costs labels are made in order of length, and this cursor replaces the heap.
    cursor: Option<Place>,
    counts_steps: bool,
    /// The fans of all labels, and of those that were expanded.
    pub(super) offered: u64,
    pub(super) spent: u64,
}

impl Frontier {
    pub(super) fn reset(&mut self, unit_costs: bool, limits_steps: bool) {
        self.labels.clear();
        self.parents.clear();
        self.heap.clear();
        self.cursor = unit_costs.then_some(0);
        self.counts_steps = limits_steps && !unit_costs;
        (self.offered, self.spent) = (0, 0);
    }

    #[inline]
    pub(super) fn label(&self, place: Place) -> &Label {
        &self.labels[place as usize]
    }

    pub(super) fn size(&self) -> usize {
        self.labels.len().max(self.parents.len() / 4)
    }

    /// The labels of one node that may still matter, from its newest.
    #[inline]
    pub(super) fn rivals(&self, newest: Place) -> impl Iterator<Item = Place> {
        let some = |place: Place| (place != NOWHERE).then_some(place);
        std::iter::successors(some(newest), move |&place| some(self.label(place).older))
    }

    /// Weighs a walk against a node's labels, and says whether it needs a new one.
    #[inline]
    pub(super) fn improves(&mut self, newest: Place, length: Length, parent: Place) -> bool {
        let mut place = newest;
        while let Some(rival) = self.labels.get_mut(place as usize) {
            if rival.length == length {
                self.parents.push((parent, rival.parents));
                rival.parents = self.parents.len() as Place - 1;
                return false;
            } else if rival.length < length {
                if !self.counts_steps || rival.length.steps <= length.steps {
                    return false;
                }
            } else if !self.counts_steps || length.steps <= rival.length.steps {
                rival.beaten = true;
            }
            place = rival.older;
        }
        true
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        node: Node,
        length: Length,
        fan: usize,
        parent: Place,
        newest: Place,
    ) -> Place {
        let place = self.labels.len() as Place;
        let mut parents = NOWHERE;
        if parent != NOWHERE {
            parents = self.parents.len() as Place;
            self.parents.push((parent, NOWHERE));
        }
        let fan = u32::try_from(fan).unwrap_or(u32::MAX);
        let older = if self.counts_steps { newest } else { NOWHERE };
        self.labels.push(Label { length, node, fan, older, parents, beaten: false });
        self.offered += u64::from(fan);
        if self.cursor.is_none() {
            // One integer compares faster than a tuple.
            let key = u128::from(rank(length.cost)) << 64 | u128::from(length.steps) << 32;
            self.heap.push(Reverse(key | u128::from(place)));
        }
        place
    }

    /// The shortest label that is still to be expanded.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<Place> {
        if let Some(cursor) = self.cursor {
            return ((cursor as usize) < self.labels.len()).then_some(cursor);
        }
        loop {
            let place = self.heap.peek()?.0 as Place;
            if !self.label(place).beaten {
                return Some(place);
            }
            self.heap.pop();
        }
    }

    /// Takes the label that `peek` gave off the queue.
    #[inline]
    pub(super) fn take(&mut self, place: Place) {
        self.spent += u64::from(self.label(place).fan);
        match &mut self.cursor {
            Some(cursor) => *cursor += 1,
            None => drop(self.heap.pop()),
        }
    }

    /// Visits each parent and child on the walks from this side's end to `tips`.
    pub(super) fn trace(
        &self,
        tips: impl Iterator<Item = Place>,
        mut visit: impl FnMut(&Label, &Label),
    ) {
        let mut seen: foldhash::HashSet<Place> = tips.collect();
        let mut pending: Vec<Place> = seen.iter().copied().collect();
        while let Some(place) = pending.pop() {
            let mut link = self.label(place).parents;
            while let Some(&(parent, next)) = self.parents.get(link as usize) {
                visit(self.label(parent), self.label(place));
                if seen.insert(parent) {
                    pending.push(parent);
                }
                link = next;
            }
        }
    }
}
