use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Arc, Cost, FAR, Graph, NONE};

/// The state of Dijkstra's algorithm, which can be cleared at the cost of what it reached.
pub(super) struct Frontier {
    distances: Vec<Cost>,
    previous: Vec<u32>,
    reached: Vec<u32>,
    /// Nodes no farther than the last one settled. Zero costs are common, and skip the heap.
    ready: Vec<u32>,
    radius: Cost,
    queue: BinaryHeap<Reverse<(Cost, u32)>>,
}

impl Frontier {
    pub(super) fn new(graph: &Graph) -> Self {
        Self {
            distances: vec![FAR; graph.node_count()],
            previous: vec![NONE; graph.node_count()],
            reached: Vec::new(),
            ready: Vec::new(),
            radius: 0,
            queue: BinaryHeap::new(),
        }
    }

    /// The distances from the nearest of `sources` that are at most `limit`; others are [`FAR`].
    pub(super) fn around(
        graph: &Graph,
        sources: impl IntoIterator<Item = u32>,
        limit: Cost,
        cost: impl Fn(Arc) -> Cost,
    ) -> Self {
        let mut frontier = Self::new(graph);
        for source in sources {
            frontier.offer(source, 0, NONE);
        }
        while let Some((node, distance)) = frontier.settle() {
            for &arc in graph.arcs(node) {
                if distance + cost(arc) <= limit {
                    frontier.offer(arc.to, distance + cost(arc), node);
                }
            }
        }
        frontier
    }

    /// Takes a way to `node` if it is the shortest so far, and says whether it was.
    #[inline]
    pub(super) fn offer(&mut self, node: u32, distance: Cost, previous: u32) -> bool {
        let known = self.distances[node as usize];
        if distance < known {
            if known == FAR {
                self.reached.push(node);
            }
            self.distances[node as usize] = distance;
            self.previous[node as usize] = previous;
            if distance == self.radius {
                self.ready.push(node);
            } else {
                self.queue.push(Reverse((distance, node)));
            }
        }
        distance < known
    }

    /// The nearest node that waits, with its distance.
    #[inline]
    pub(super) fn settle(&mut self) -> Option<(u32, Cost)> {
        if let Some(node) = self.ready.pop() {
            return Some((node, self.distance(node)));
        }
        loop {
            let Reverse((distance, node)) = self.queue.pop()?;
            if distance == self.distance(node) {
                self.radius = distance;
                return Some((node, distance));
            }
        }
    }

    /// Makes sources of nodes in the middle of a search.
    pub(super) fn restart_from(&mut self, sources: &[u32]) {
        let waiting =
            self.ready.drain(..).map(|node| Reverse((self.distances[node as usize], node)));
        self.queue.extend(waiting);
        self.radius = 0;
        for &source in sources {
            self.offer(source, 0, NONE);
        }
    }

    #[inline]
    pub(super) fn distance(&self, node: u32) -> Cost {
        self.distances[node as usize]
    }

    /// The nodes from `node` back to its source.
    pub(super) fn trail(&self, node: u32) -> impl Iterator<Item = u32> {
        let previous =
            |&node: &u32| Some(self.previous[node as usize]).filter(|&node| node != NONE);
        std::iter::successors(Some(node), previous)
    }

    pub(super) fn clear(&mut self) {
        for node in self.reached.drain(..) {
            self.distances[node as usize] = FAR;
        }
        self.ready.clear();
        self.queue.clear();
        self.radius = 0;
    }
}
