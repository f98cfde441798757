//! From what a search found to a [`Forest`], whose stops lie depth first.
//!
//! The sizes of the subtrees give each stop its place. That takes a few passes over flat arrays,
//! whose reads overlap, where a depth-first walk would wait for each link that it chases.

use std::cmp::Reverse;

use hg2_core::read::{Stop, View};

use super::numbering::Numbering;
use super::{Forest, Tree};
use crate::Stopped;

/// Two numbered stops that a tree joins, and at what cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Join {
    pub(super) ends: [u32; 2],
    pub(super) cost: f64,
}

pub(super) fn cost_of(joins: &[Join]) -> f64 {
    joins.iter().fold(0.0, |sum, join| sum + join.cost)
}

/// The tree that `joins` make, as an optimal one.
pub(super) fn cite<V: View>(
    view: &V,
    stops: &Numbering,
    root: u32,
    joins: &[Join],
) -> Tree<V::Link> {
    let forest = Forest::of_one(stops, root, joins, None);
    forest.outline(&forest.trees[0]).cite(view)
}

impl Forest {
    /// The one tree that `joins` make.
    pub(super) fn of_one(
        stops: &Numbering,
        root: u32,
        joins: &[Join],
        stopped: Option<Stopped>,
    ) -> Self {
        let roots = [(root, cost_of(joins))];
        Self::of_joins(stops.len(), joins, &roots, |number| stops.stop(number), stopped)
    }

    /// Hangs `joins`, which have no cycle, from `roots`: one for each tree, with its cost. All
    /// numbers are below `count`. A stop's children come in the order of their joins.
    pub(super) fn of_joins(
        count: usize,
        joins: &[Join],
        roots: &[(u32, f64)],
        stop: impl Fn(u32) -> Stop,
        stopped: Option<Stopped>,
    ) -> Self {
        let Peeled { upwards, parents, mut below } = Peeled::new(count, joins, roots);
        // A place first holds its subtree's size, then its distance from its parent's place.
        let mut places = vec![0; count];
        for number in upwards.iter().chain(roots.iter().map(|root| &root.0)) {
            places[*number as usize] = below[*number as usize] + 1;
        }
        // Going backwards, what is left below a parent comes before the child.
        for &Join { ends: [a, b], .. } in joins.iter().rev() {
            let (child, parent) = if parents[a as usize] == b { (a, b) } else { (b, a) };
            let (place, before) = (&mut places[child as usize], &mut below[parent as usize]);
            *before -= *place;
            *place = *before + 1;
        }

        let (mut forest, mut end) = (Self::blank(joins.len() + roots.len(), stopped), 0);
        for &(root, cost) in roots {
            let size = std::mem::replace(&mut places[root as usize], end as u32) as usize;
            (forest.stops[end], forest.parents[end]) = (stop(root), stop(root));
            forest.trees.push((end..end + size, cost));
            end += size;
        }
        for &child in upwards.iter().rev() {
            let parent = parents[child as usize];
            places[child as usize] += places[parent as usize];
            let place = places[child as usize] as usize;
            (forest.stops[place], forest.parents[place]) = (stop(child), stop(parent));
        }
        forest.largest_first()
    }

    /// The trees at unit costs in which `order[i]` hangs from `order[parents[i]]`, which comes
    /// before it or, for a root, is itself. A root with nothing below it is left out.
    pub(super) fn of_levels(order: &[Stop], parents: &[u32], stopped: Option<Stopped>) -> Self {
        let mut sizes = vec![1u32; order.len()];
        for (child, &parent) in parents.iter().enumerate().rev() {
            sizes[parent as usize] += if parent as usize == child { 0 } else { sizes[child] };
        }
        let mut forest = Self::blank(order.len(), stopped);
        // Once a stop has its place, its size gives way to the next free place below it.
        let (mut free, mut end) = (sizes, 0);
        for (child, &parent) in parents.iter().enumerate() {
            let (size, parent) = (free[child], parent as usize);
            let next = if parent == child { &mut end } else { &mut free[parent] };
            let place = *next as usize;
            if parent == child && size == 1 {
                continue;
            } else if parent == child {
                forest.trees.push((place..place + size as usize, f64::from(size - 1)));
            }
            *next += size;
            free[child] = place as u32 + 1;
            (forest.stops[place], forest.parents[place]) = (order[child], order[parent]);
        }
        forest.stops.truncate(end as usize);
        forest.parents.truncate(end as usize);
        forest.largest_first()
    }

    fn blank(count: usize, stopped: Option<Stopped>) -> Self {
        let blank = || vec![Stop(0); count];
        Self { stops: blank(), parents: blank(), trees: Vec::new(), stopped }
    }

    fn largest_first(mut self) -> Self {
        self.trees.sort_by_key(|(span, _)| Reverse(span.len()));
        self
    }
}

/// Trees that have been given a direction, by taking leaves off until only the roots are left.
struct Peeled {
    /// Every stop but the roots, each before its parent.
    upwards: Vec<u32>,
    /// By number. A root is its own parent.
    parents: Vec<u32>,
    /// By number: how many stops hang below it.
    below: Vec<u32>,
}

impl Peeled {
    fn new(count: usize, joins: &[Join], roots: &[(u32, f64)]) -> Self {
        // A stop's neighbours are combined by xor, so at a leaf what is left is its parent.
        let (mut legs, mut parents) = (vec![0u32; count], vec![0; count]);
        for &Join { ends: [a, b], .. } in joins {
            for (end, other) in [(a, b), (b, a)] {
                legs[end as usize] += 1;
                parents[end as usize] ^= other;
            }
        }
        for &(root, _) in roots {
            // With two legs that it never loses, a root is never a leaf.
            legs[root as usize] += 2;
            parents[root as usize] ^= root;
        }

        // Each stop is written, and kept if it is a leaf: no branch could be predicted here.
        let (mut upwards, mut leaves) = (vec![0; joins.len() + 1], 0);
        for end in joins.iter().flat_map(|join| join.ends) {
            upwards[leaves] = end;
            leaves += usize::from(legs[end as usize] == 1);
        }
        let (mut below, mut next) = (vec![0; count], 0);
        while next < leaves {
            let leaf = upwards[next];
            let parent = parents[leaf as usize] as usize;
            legs[parent] -= 1;
            parents[parent] ^= leaf;
            below[parent] += below[leaf as usize] + 1;
            upwards[leaves] = parent as u32;
            leaves += usize::from(legs[parent] == 1);
            next += 1;
        }
        upwards.truncate(leaves);
        Self { upwards, parents, below }
    }
}
