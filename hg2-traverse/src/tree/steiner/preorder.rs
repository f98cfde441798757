use std::ops::Range;

use super::graph::{Cost, Graph, NONE, Solution};

/// A tree's nodes by *place*: depth first from a terminal, so that a subtree is a range.
///
/// A *key* node is a terminal or a fork. The *key path* of a key node leads up to the next one,
/// and its inner nodes have the places just before its own.
pub(super) struct Preorder {
    pub(super) nodes: Vec<u32>,
    /// Where each subtree ends.
    ends: Vec<u32>,
    /// The key node at or below each place.
    keys: Vec<u32>,
    /// For a key node, the first place on its key path, and the path's cost.
    paths: Vec<(u32, Cost)>,
}

impl Preorder {
    pub(super) fn new(graph: &Graph, tree: &Solution, root: u32) -> Self {
        let mut in_tree = vec![false; graph.edges.len()];
        tree.edges.iter().for_each(|&edge| in_tree[edge as usize] = true);
        let (mut nodes, mut ups) = (Vec::new(), Vec::new());
        let mut pending = vec![(root, 0, 0)];
        while let Some((node, parent, cost)) = pending.pop() {
            for arc in graph.arcs(node) {
                if std::mem::take(&mut in_tree[arc.edge() as usize]) {
                    pending.push((arc.to, nodes.len(), arc.cost));
                }
            }
            nodes.push(node);
            ups.push((parent, cost));
        }
        let count = nodes.len();
        let (mut ends, mut keys) = (vec![0; count], vec![NONE; count]);
        let mut paths = vec![(0, 0); count];
        for (place, &(parent, cost)) in ups.iter().enumerate().rev() {
            ends[place] = ends[place].max(place as u32 + 1);
            ends[parent] = ends[parent].max(ends[place]);
            let is_inner =
                !graph.is_terminal(nodes[place]) && ends.get(place + 1) == Some(&ends[place]);
            keys[place] = if is_inner { keys[place + 1] } else { place as u32 };
            let path = &mut paths[keys[place] as usize];
            *path = (place as u32, path.1 + cost);
        }
        Self { nodes, ends, keys, paths }
    }

    /// The key nodes but the root, each before those above it.
    pub(super) fn keys_upwards(&self) -> impl Iterator<Item = u32> {
        (1..self.nodes.len() as u32).rev().filter(|&place| self.keys[place as usize] == place)
    }

    /// The key nodes whose key paths end at `key`, in order.
    pub(super) fn keys_below(&self, key: u32) -> impl Iterator<Item = u32> {
        let end = self.ends[key as usize];
        let child = move |place: u32| (place < end).then(|| self.keys[place as usize]);
        std::iter::successors(child(key + 1), move |&last| child(self.ends[last as usize]))
    }

    pub(super) fn subtree(&self, place: u32) -> Range<u32> {
        place..self.ends[place as usize]
    }

    /// The inner nodes of a key path.
    pub(super) fn path(&self, key: u32) -> Range<u32> {
        self.paths[key as usize].0..key
    }

    pub(super) fn path_cost(&self, key: u32) -> Cost {
        self.paths[key as usize].1
    }

    /// A key node's subtree and the inner nodes of its key path.
    pub(super) fn branch(&self, key: u32) -> Range<u32> {
        self.subtree(self.path(key).start)
    }
}
