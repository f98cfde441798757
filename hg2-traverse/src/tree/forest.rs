use std::ops::Range;

use hg2_core::read::{Stop, View};
use rayon::prelude::*;

use super::Tree;
use super::numbering::Numbering;
use crate::{Leg, Stopped};

/// Trees at eight bytes a stop, the largest first. Their legs are looked up only when asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Forest {
    stops: Vec<Stop>,
    /// A root is its own parent.
    parents: Vec<Stop>,
    trees: Vec<(Range<usize>, f64)>,
    stopped: Option<Stopped>,
}

/// Two numbered stops that a tree joins, and at what cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Join {
    pub(super) ends: [u32; 2],
    pub(super) cost: f64,
}

impl Forest {
    /// Hangs `joins`, which have no cycle, from `roots`, one to a tree. All numbers are below
    /// `count`.
    pub(super) fn hang(
        count: usize,
        joins: &[Join],
        roots: impl IntoIterator<Item = u32>,
        stop: impl Fn(u32) -> Stop,
        stopped: Option<Stopped>,
    ) -> Self {
        const END: usize = usize::MAX;
        // Each stop's joins are a list, linked through the places `2 * join + side`.
        let mut first = vec![END; count];
        let ends = joins.iter().flat_map(|join| join.ends).enumerate();
        let next: Vec<usize> =
            ends.map(|(place, end)| std::mem::replace(&mut first[end as usize], place)).collect();

        let mut forest = Self { stops: vec![], parents: vec![], trees: vec![], stopped };
        let mut pending = Vec::new();
        for root in roots {
            let (start, mut cost) = (forest.stops.len(), 0.0);
            pending.push((root, root));
            while let Some((here, parent)) = pending.pop() {
                forest.stops.push(stop(here));
                forest.parents.push(stop(parent));
                let mut place = first[here as usize];
                while place != END {
                    let join = joins[place / 2];
                    match join.ends[1 - place % 2] {
                        other if other == parent => cost += join.cost,
                        child => pending.push((child, here)),
                    }
                    place = next[place];
                }
            }
            forest.trees.push((start..forest.stops.len(), cost));
        }
        forest.trees.sort_by_key(|(span, _)| std::cmp::Reverse(span.len()));
        forest
    }

    /// The trees at unit costs in which `order[i]` hangs from `order[parents[i]]`, which comes before
    /// it or, for a root, is itself. A root with nothing below it is left out.
    ///
    /// The sizes of the subtrees give each stop its place depth first, so two passes in order do
    /// what [`hang`](Self::hang) does by chasing links.
    pub(super) fn of_levels(order: &[Stop], parents: &[u32], stopped: Option<Stopped>) -> Self {
        let mut sizes = vec![1u32; order.len()];
        for (child, &parent) in parents.iter().enumerate().rev() {
            sizes[parent as usize] += if parent as usize == child { 0 } else { sizes[child] };
        }
        let blank = || vec![Stop(0); order.len()];
        let mut forest = Self { stops: blank(), parents: blank(), trees: vec![], stopped };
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
        forest.trees.sort_by_key(|(span, _)| std::cmp::Reverse(span.len()));
        forest
    }

    /// The trees, from the most stops to the fewest.
    pub fn trees(&self) -> impl ExactSizeIterator<Item = Outline<'_>> {
        self.trees.iter().map(|(span, cost)| self.outline(span.clone(), *cost))
    }

    /// The number of stops in all trees.
    pub fn stop_count(&self) -> usize {
        self.stops.len()
    }

    /// The cost of all trees.
    pub fn cost(&self) -> f64 {
        self.trees.iter().fold(0.0, |sum, (_, cost)| sum + cost)
    }

    /// What cut the search short, if anything. The forest is then a part of the whole answer.
    pub fn stopped(&self) -> Option<Stopped> {
        self.stopped
    }

    fn outline(&self, span: Range<usize>, cost: f64) -> Outline<'_> {
        let (stops, parents) = (&self.stops[span.clone()], &self.parents[span]);
        Outline { stops, parents, cost, stopped: self.stopped }
    }
}

/// One tree of a [`Forest`].
#[derive(Clone, Copy, Debug)]
pub struct Outline<'a> {
    stops: &'a [Stop],
    parents: &'a [Stop],
    cost: f64,
    stopped: Option<Stopped>,
}

impl<'a> Outline<'a> {
    /// The root, then the other stops depth first.
    pub fn stops(self) -> &'a [Stop] {
        self.stops
    }

    /// The sum of the legs' costs.
    pub fn cost(self) -> f64 {
        self.cost
    }

    /// Each stop but the root, as `(parent, stop)`.
    pub fn pairs(self) -> impl ExactSizeIterator<Item = (Stop, Stop)> + 'a {
        self.parents.iter().copied().zip(self.stops.iter().copied()).skip(1)
    }

    /// Looks up the legs one by one in `view`, which must be the one that was searched.
    pub fn legs<V: View>(self, view: &V) -> impl Iterator<Item = Leg<V::Link>> {
        self.pairs().filter_map(|(parent, stop)| Leg::between(view, parent, stop))
    }

    /// Looks up all legs, in parallel, in `view`, which must be the one that was searched.
    pub fn cite<V: View>(self, view: &V) -> Tree<V::Link> {
        const WORTH_A_THREAD: usize = 1024;
        let legs = if self.stops.len() < 2 * WORTH_A_THREAD {
            self.legs(view).collect()
        } else {
            (self.parents.par_iter().zip(self.stops).skip(1).with_min_len(WORTH_A_THREAD))
                .filter_map(|(&parent, &stop)| Leg::between(view, parent, stop))
                .collect()
        };
        Tree {
            stops: self.stops.to_vec(),
            legs,
            cost: self.cost,
            optimal: self.stopped.is_none(),
            lower_bound: self.cost,
            stopped: self.stopped,
        }
    }
}

/// The tree that `joins` make, as an optimal one.
pub(super) fn cite<V: View>(
    view: &V,
    stops: &Numbering,
    root: u32,
    joins: &[Join],
) -> Tree<V::Link> {
    let forest = Forest::hang(stops.len(), joins, [root], |number| stops.stop(number), None);
    forest.outline(0..forest.stop_count(), forest.cost()).cite(view)
}
