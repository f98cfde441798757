//! The paths of a [`Dag`], one at a time, most telling first.
//!
//! As in Eppstein's algorithm, a path is named by the few places where it leaves the best branch.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use super::dag::Dag;
use super::hop::Hop;
use super::telling::Dullness;

/// How many paths may wait for their turn. Order needs memory that grows with every path given, so
/// past this bound the rest come depth first, which needs none.
pub(super) const MAX_WAITING: usize = 1 << 18;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Turn {
    level: usize,
    branch: usize,
    /// How far by text the branch comes after the best one. Never zero.
    text: isize,
}

#[derive(Default, PartialEq, Eq)]
struct Detour {
    /// How much less it tells than the best path.
    loss: Dullness,
    turns: Vec<Turn>,
}

impl Ord for Detour {
    fn cmp(&self, other: &Self) -> Ordering {
        self.loss.cmp(&other.loss).then_with(|| {
            let shared = self.turns.iter().zip(&other.turns).take_while(|(a, b)| a == b).count();
            let next = [self, other].map(|detour| detour.turns.get(shared));
            let fork = next.iter().flatten().map(|turn| turn.level).min();
            let [a, b] =
                next.map(|turn| turn.filter(|t| Some(t.level) == fork).map_or(0, |t| t.text));
            a.cmp(&b)
        })
    }
}

impl PartialOrd for Detour {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

pub(super) struct Listing<'a, L> {
    dag: &'a Dag<L>,
    waiting: BinaryHeap<Reverse<Detour>>,
    overflow: Vec<Detour>,
}

impl<'a, L> Listing<'a, L> {
    pub(super) fn new(dag: &'a Dag<L>) -> Self {
        Self { dag, waiting: BinaryHeap::new(), overflow: vec![Detour::default()] }
    }
}

impl<L: Copy> Iterator for Listing<'_, L> {
    type Item = Vec<Hop<L>>;

    fn next(&mut self) -> Option<Self::Item> {
        let detour = self.overflow.pop().or_else(|| Some(self.waiting.pop()?.0))?;
        let mut hops = Vec::new();
        let (mut branches, mut turned) = (&self.dag.0[0], 0);
        while !branches.is_empty() {
            let (level, earlier) = (hops.len(), &detour.turns[..turned]);
            let turn = detour.turns.get(turned).filter(|turn| turn.level == level);
            turned += usize::from(turn.is_some());
            let branch = turn.map_or(0, |turn| turn.branch);
            let taken = &branches[branch];
            // From the last turn on, each next-best branch starts a path that no other leads to.
            if let Some(other) = branches.get(branch + 1).filter(|_| turned == detour.turns.len()) {
                let text = other.text as isize - branches[0].text as isize;
                let next = Detour {
                    loss: detour.loss + (other.dullness - taken.dullness),
                    turns: [earlier, &[Turn { level, branch: branch + 1, text }]].concat(),
                };
                if self.waiting.len() < MAX_WAITING {
                    self.waiting.push(Reverse(next));
                } else {
                    self.overflow.push(next);
                }
            }
            hops.push(taken.hop);
            branches = &self.dag.0[taken.vertex];
        }
        Some(hops)
    }
}
