use hg2_core::read::{Stop, View};

use crate::{Leg, Stopped};

/// Stops joined by legs, without a cycle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tree<L> {
    /// The root, then the other stops depth first.
    pub stops: Vec<Stop>,
    /// `legs[i]` leads from its parent to `stops[i + 1]`.
    pub legs: Vec<Leg<L>>,
    /// The sum of the legs' costs.
    pub cost: f64,
    /// Whether the tree is proved to be the best answer to its question.
    pub optimal: bool,
    /// No answer to the question costs less. It is `cost` when the tree is optimal.
    pub lower_bound: f64,
    /// What ended the search before its proof, if a limit did.
    pub stopped: Option<Stopped>,
}

/// Why there is no answer about a tree.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TreeError {
    /// The question is only answered on undirected views.
    #[error("this kind of tree needs steps that go both ways, but the view is directed")]
    Directed,
    /// No terminal or no group was given.
    #[error("there is nothing to join")]
    NothingToJoin,
    /// A stop is not one of the view's.
    #[error("there is no stop number {}", .0.0)]
    UnknownStop(Stop),
    /// A match's penalty is negative or not finite.
    #[error("the penalty {penalty} of stop number {} is negative or not finite", .stop.0)]
    #[non_exhaustive]
    Penalty {
        /// The match.
        stop: Stop,
        /// Its penalty.
        penalty: f64,
    },
    /// The work doubles with each group, so their number is bounded.
    #[error("{given} groups were given, but at most {limit} can be joined")]
    #[non_exhaustive]
    TooManyGroups {
        /// How many were given.
        given: usize,
        /// How many are allowed.
        limit: usize,
    },
    /// The search was stopped before it had any tree.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

pub(super) fn require_undirected(view: &impl View) -> Result<(), TreeError> {
    if view.is_directed() { Err(TreeError::Directed) } else { Ok(()) }
}

pub(super) fn require_known(view: &impl View, stop: Stop) -> Result<(), TreeError> {
    if stop.index() < view.stop_count() { Ok(()) } else { Err(TreeError::UnknownStop(stop)) }
}
