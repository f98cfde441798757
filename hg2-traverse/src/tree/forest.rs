use std::ops::Range;

use hg2_core::read::{Stop, View};
use rayon::prelude::*;

use super::Tree;
use crate::{Leg, Stopped};

/// Trees at eight bytes a stop, the largest first. Their legs are looked up only when asked for.
#[derive(Clone, Debug, PartialEq)]
pub struct Forest {
    pub(super) stops: Vec<Stop>,
    /// A root is its own parent.
    pub(super) parents: Vec<Stop>,
    /// Where each tree's stops lie, and its cost.
    pub(super) trees: Vec<(Range<usize>, f64)>,
    pub(super) stopped: Option<Stopped>,
}

impl Forest {
    /// The trees, from the most stops to the fewest.
    pub fn trees(&self) -> impl ExactSizeIterator<Item = Outline<'_>> {
        self.trees.iter().map(|tree| self.outline(tree))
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

    pub(super) fn outline(&self, (span, cost): &(Range<usize>, f64)) -> Outline<'_> {
        let (stops, parents) = (&self.stops[span.clone()], &self.parents[span.clone()]);
        Outline { stops, parents, cost: *cost, stopped: self.stopped }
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

    /// Each stop but the root, as `(parent, stop)`. [`Leg::between`] cites one.
    pub fn pairs(self) -> impl ExactSizeIterator<Item = (Stop, Stop)> + 'a {
        self.parents.iter().copied().zip(self.stops.iter().copied()).skip(1)
    }

    /// Looks up all legs, in parallel, in `view`, which must be the one that was searched.
    pub fn cite<V: View>(self, view: &V) -> Tree<V::Link> {
        const WORTH_A_THREAD: usize = 1024;
        let leg = |(parent, stop)| Leg::between(view, parent, stop);
        let legs = if self.stops.len() < 2 * WORTH_A_THREAD {
            self.pairs().filter_map(leg).collect()
        } else {
            (self.parents.par_iter().zip(self.stops).skip(1).with_min_len(WORTH_A_THREAD))
                .filter_map(|(&parent, &stop)| leg((parent, stop)))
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
