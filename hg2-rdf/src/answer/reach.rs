use hg2_core::read::Hyperedges;
use serde::Serialize;

use super::{Citation, Legend, Status, whole_if_possible};
use crate::terrain::Terrain;

/// What follows from some terms when a hyperedge needs its whole head.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReachAnswer {
    /// How the search ended. Only a question with a goal can have no answer.
    pub status: Status,
    /// The terms that were given.
    pub given: Vec<String>,
    /// The goal, if the question named one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// The given terms and then all that follow, cheapest first. With a goal, only those on the
    /// way to it.
    pub nodes: Vec<String>,
    /// How each of the nodes that were not given was reached, in the same order.
    pub arrivals: Vec<Arrival>,
    /// The cheapest way to the goal, if it was reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hyperpath: Option<Hyperpath>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Which limit stopped the search.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// The cheapest way to one term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Arrival {
    /// The term.
    pub node: String,
    /// The cost of the hyperedge that gives it, plus the costs of the terms in that one's head.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// That hyperedge.
    #[serde(flatten)]
    pub cites: Citation,
}

/// The hyperedges that lead to a goal.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hyperpath {
    /// The goal's [`Arrival::cost`], in which a hyperedge counts each time that it is needed.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
    /// Each comes once, and after those that give its head.
    pub hyperedges: Vec<Hyperedge>,
}

/// A hyperedge, which runs from its head to its tail.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hyperedge {
    /// Its name, or its statement.
    #[serde(flatten)]
    pub cites: Citation,
    /// The terms that it needs.
    pub head: Vec<String>,
    /// The terms that it gives.
    pub tail: Vec<String>,
    /// Its own cost.
    #[serde(serialize_with = "whole_if_possible")]
    pub cost: f64,
}

impl Hyperedge {
    pub(crate) fn new<L: Copy>(
        terrain: &impl Terrain<Link = L>,
        graph: &impl Hyperedges<Link = L>,
        link: L,
        legend: &mut Legend,
    ) -> Self {
        legend.mention_link(terrain, link);
        let (mut head, mut tail) = (Vec::new(), Vec::new());
        let mut mention = |stop| legend.mention(terrain, stop);
        graph.head(link, |stop| head.push(mention(stop)));
        graph.tail(link, |stop| tail.push(mention(stop)));
        Self { cites: terrain.cite(link, &mut mention), head, tail, cost: graph.weight(link) }
    }
}
