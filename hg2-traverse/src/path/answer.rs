use hg2_core::read::Stop;

use super::Count;
use crate::{Leg, Stopped};

/// A way from one stop to another.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Path<L> {
    /// Its stops, both ends included.
    pub stops: Vec<Stop>,
    /// What joins each stop to the next, unless [`Query::legs`](super::Query::legs) left that out.
    pub legs: Vec<Leg<L>>,
    /// The sum of its cited steps' costs.
    pub cost: f64,
}

impl<L> Path<L> {
    pub(super) fn new(from: Stop, legs: Vec<Leg<L>>) -> Self {
        let stops = std::iter::once(from).chain(legs.iter().map(|leg| leg.step.to)).collect();
        let cost = legs.iter().fold(0.0, |sum, leg| sum + leg.step.cost);
        Self { stops, legs, cost }
    }
}

/// How a search ended.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// How many paths were given, or counted by [`Select::Count`](super::Select::Count).
    pub count: Count,
    /// Why the search ended early, if it did. There may then be more paths, and a count of zero
    /// proves nothing.
    pub stopped: Option<Stopped>,
}

/// The paths that a search gave, and how it ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found<L> {
    /// The paths, best first.
    pub paths: Vec<Path<L>>,
    /// See [`Outcome::count`].
    pub count: Count,
    /// See [`Outcome::stopped`].
    pub stopped: Option<Stopped>,
}
