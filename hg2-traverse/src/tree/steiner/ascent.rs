use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::construct::construct;
use super::frontier::Frontier;
use super::graph::{Cost, Graph, NONE, Solution};
use crate::{Budget, Stopped};

/// A lower bound by dual ascent (Wong).
///
/// Seen from a root, a tree must enter every set of nodes that holds a terminal but not the root.
/// So each terminal grows such a set, a *moat*, and takes what it can from the costs of the arcs
/// that enter it. A tree costs at least all that was taken plus what is left on its own arcs.
pub(super) struct Ascent {
    pub(super) root: u32,
    pub(super) bound: Cost,
    /// What is left of each arc's cost.
    left: Vec<Cost>,
}

impl Ascent {
    /// Ascends until the root reaches every terminal for free. `record` is told a terminal's place,
    /// a node, and an amount that was taken for moats of that terminal which hold that node.
    pub(super) fn new(
        graph: &Graph,
        root: u32,
        budget: &Budget,
        mut record: impl FnMut(usize, u32, Cost),
    ) -> Result<Self, Stopped> {
        let left = graph.edges.iter().flat_map(|edge| [edge.cost; 2]).collect();
        let mut ascent = Self { root, bound: 0, left };
        // A moat is done when it meets the root, or a terminal whose own moat still grows.
        let mut is_goal: Vec<bool> = graph.nodes().map(|node| graph.is_terminal(node)).collect();
        // The smallest moat goes first: it takes from the fewest arcs.
        let mut turns: BinaryHeap<_> = (graph.terminals.iter().enumerate())
            .filter(|&(_, &terminal)| terminal != root)
            .map(|(place, &terminal)| Reverse((graph.arcs(terminal).len(), place)))
            .collect();
        let mut moat =
            Moat { frontier: Frontier::new(graph), nodes: Vec::new(), size: 0, width: 0 };
        let mut meter = budget.meter();

        while let Some(Reverse((_, place))) = turns.pop() {
            let terminal = graph.terminals[place];
            // Each turn starts afresh, so it must be allowed to grow by a fair share.
            let limit = turns.peek().map_or(usize::MAX, |&Reverse((size, _))| size + size / 4);
            is_goal[terminal as usize] = false;
            if !moat.grow(graph, &ascent.left, terminal, &is_goal, limit) {
                is_goal[terminal as usize] = true;
                turns.push(Reverse((moat.size, place)));
            }
            ascent.bound += moat.width;
            for &node in &moat.nodes {
                let joined = moat.frontier.distance(node);
                if joined < moat.width {
                    record(place, node, moat.width - joined);
                    for arc in graph.arcs(node) {
                        let crossed_until = moat.frontier.distance(arc.to).min(moat.width);
                        ascent.left[arc.inward()] -= crossed_until.saturating_sub(joined);
                    }
                }
            }
            meter.spend(moat.size)?;
        }
        Ok(ascent)
    }

    /// A tree along the arcs of which nothing is left, which tends to be nearly optimal.
    pub(super) fn guided_tree(&self, graph: &Graph) -> Solution {
        construct(graph, self.root, |arc| self.left[arc.outward()] == 0)
    }

    /// What a tree of cost at most `ceiling` pays beyond the bound to get from the root to a node.
    pub(super) fn detours(&self, graph: &Graph, ceiling: Cost) -> Frontier {
        let gap = ceiling.saturating_sub(self.bound);
        Frontier::around(graph, [self.root], gap, |arc| self.left[arc.outward()])
    }

    /// Which edges can be in a tree that costs at most `ceiling`.
    pub(super) fn useful_edges(&self, graph: &Graph, ceiling: Cost) -> Vec<bool> {
        let gap = ceiling.saturating_sub(self.bound);
        let before = self.detours(graph, ceiling);
        let leaves = graph.terminals.iter().copied().filter(|&terminal| terminal != self.root);
        let after = Frontier::around(graph, leaves, gap, |arc| self.left[arc.inward()]);
        let fits = |from, left, to| before.distance(from) + left + after.distance(to) <= gap;
        (graph.edges.iter().zip(self.left.chunks_exact(2)))
            .map(|(edge, left)| {
                let [a, b] = edge.ends;
                fits(a, left[0], b) || fits(b, left[1], a)
            })
            .collect()
    }
}

/// The nodes that reach a terminal within some width, at the costs that are left.
struct Moat {
    frontier: Frontier,
    nodes: Vec<u32>,
    /// The number of its nodes' arcs.
    size: usize,
    width: Cost,
}

impl Moat {
    /// Grows from `terminal` until its size passes `limit` or it is done, and says if it is.
    fn grow(
        &mut self,
        graph: &Graph,
        left: &[Cost],
        terminal: u32,
        is_goal: &[bool],
        limit: usize,
    ) -> bool {
        self.frontier.clear();
        self.nodes.clear();
        self.size = 0;
        self.frontier.offer(terminal, 0, NONE);
        while let Some((node, distance)) = self.frontier.settle() {
            self.width = distance;
            self.size += graph.arcs(node).len();
            if is_goal[node as usize] {
                return true;
            }
            if self.size > limit && distance > 0 {
                return false;
            }
            self.nodes.push(node);
            for arc in graph.arcs(node) {
                self.frontier.offer(arc.to, distance + left[arc.inward()], node);
            }
        }
        true
    }
}
