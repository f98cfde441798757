//! All the shortest walks between two nodes, as the arcs that they use.

use foldhash::{HashMap, HashMapExt};
use smallvec::{SmallVec, smallvec};

use super::space::Node;
use crate::Stopped;
use crate::length::Length;

/// The number of steps before an arc, and its two nodes.
pub(super) type Arc = (u32, Node, Node);

/// The walks all have the same number of steps. The default is the walk of none.
#[derive(Default)]
pub(super) struct Walks {
    pub(super) length: Length,
    /// In the order of the steps before them, perhaps with repeats.
    pub(super) arcs: Vec<Arc>,
}

impl Walks {
    /// From the walks through a subdivided view to those through the view itself, whose stops are
    /// below `stop_count`. They all cost the same, so those with the fewest real steps remain.
    pub(super) fn undivided(
        self,
        [from, to]: [Node; 2],
        stop_count: usize,
    ) -> Result<Self, Stopped> {
        let is_real = |node: Node| (node as usize) < stop_count;
        // For each node, the fewest real steps to it, and the last real stops on such walks.
        let mut ways = HashMap::<Node, (u32, SmallVec<[Node; 4]>)>::with_capacity(self.arcs.len());
        ways.insert(from, Default::default());
        for &(_, node, next) in &self.arcs {
            let (steps, earlier) = ways.get(&node).ok_or(Stopped::Damaged)?;
            let steps = steps + u32::from(is_real(next));
            let last = if is_real(node) { smallvec![node] } else { earlier.clone() };
            match ways.get_mut(&next) {
                Some((fewest, _)) if *fewest < steps => {}
                Some((fewest, known)) if *fewest == steps => known.extend(last),
                _ => drop(ways.insert(next, (steps, last))),
            }
        }

        let steps = ways.get(&to).ok_or(Stopped::Damaged)?.0;
        let (mut arcs, mut pending) = (Vec::new(), vec![to]);
        while let Some(node) = pending.pop() {
            if let Some((steps @ 1.., earlier)) = ways.remove(&node) {
                arcs.extend(earlier.iter().map(|&last| (steps - 1, last, node)));
                pending.extend(earlier);
            }
        }
        arcs.sort_unstable_by_key(|arc| arc.0);
        Ok(Self { length: Length { steps, ..self.length }, arcs })
    }
}
