use fastrand::Rng;

use super::ascent::Ascent;
use super::construct::construct;
use super::descent::descend;
use super::graph::{Cost, Graph, Solution};
use super::minor::Minor;
use crate::{Budget, Stopped};

// Samples of the PACE 2018 instances hardly mind half or twice any of these.
/// The most that a node adds to the cost of its edges, as a share of it.
const NOISE: f64 = 0.4;
/// How often a tree is built anew, and how often one is combined with the current one.
const FRESH: f64 = 0.05;
const COMBINED: f64 = 0.5;
/// After so many turns without gain, a dearer tree is taken.
const PATIENCE: usize = 100;

/// A search that gets past local optima by improving a tree at shaken costs, then at the true ones,
/// and keeping the best parts of the old tree and the new.
pub(super) struct Evolution<'a> {
    graph: &'a Graph,
    current: Solution,
    /// Dearer edges are shaken no more than one of this cost, lest they drown out the rest.
    typical: Cost,
    /// Gives small whole costs room to be shaken.
    zoom: Cost,
    stalled: usize,
}

impl<'a> Evolution<'a> {
    pub(super) fn new(graph: &'a Graph, start: Solution) -> Self {
        let mut costs: Vec<Cost> = graph.edges.iter().map(|edge| edge.cost).collect();
        costs.sort_unstable();
        let typical = costs.get(costs.len() / 2).map_or(1, |&median| 8 * median.max(1));
        let zoom = if costs.last().is_some_and(|&most| most < 1 << 30) { 256 } else { 1 };
        Self { graph, current: start, typical, zoom, stalled: 0 }
    }

    /// The next tree, which may be dearer than an earlier one.
    pub(super) fn advance(
        &mut self,
        random: &mut Rng,
        budget: &Budget,
    ) -> Result<&Solution, Stopped> {
        budget.check()?;
        let graph = self.graph;
        let shaken = self.shaken(random);
        let child = if random.f64() < FRESH {
            construct(&shaken, graph.any_terminal(random), |_| true)
        } else {
            shaken.span(&graph.members(&self.current))
        };
        let child = descend(&shaken, child, 2, random, budget);
        let mut child = descend(graph, graph.span(&graph.members(&child)), 2, random, budget);
        if child.cost != self.current.cost && random.f64() < COMBINED {
            child = self.combine(child, random, budget)?;
        }
        self.stalled += 1;
        if child.cost < self.current.cost || self.stalled > PATIENCE {
            (self.current, self.stalled) = (child, 0);
        } else if child.cost == self.current.cost {
            self.current = child;
        }
        Ok(&self.current)
    }

    /// Noise on nodes rather than edges, since a move takes a node with all its edges or none.
    fn shaken(&self, random: &mut Rng) -> Graph {
        let strength = NOISE * random.f64() * self.zoom as f64;
        let noise: Vec<f64> = self.graph.nodes().map(|_| strength * random.f64()).collect();
        self.graph.repriced(|edge| {
            let noise = noise[edge.ends[0] as usize] + noise[edge.ends[1] as usize];
            edge.cost * self.zoom + (edge.cost.min(self.typical) as f64 * noise) as Cost
        })
    }

    /// A tree from the edges of the current one and `other`, no dearer than `other`. So few edges
    /// make a small minor, on which the dual ascent is nearly exact.
    fn combine(
        &self,
        other: Solution,
        random: &mut Rng,
        budget: &Budget,
    ) -> Result<Solution, Stopped> {
        let mut kept = vec![false; self.graph.edges.len()];
        for &edge in self.current.edges.iter().chain(&other.edges) {
            kept[edge as usize] = true;
        }
        let minor = Minor::new(self.graph, kept);
        let union = &minor.graph;
        let ascent = Ascent::new(union, union.any_terminal(random), budget, |_, _, _| {})?;
        let tree = minor.lift(&descend(union, ascent.guided_tree(union), 3, random, budget));
        Ok(if tree.cost < other.cost { tree } else { other })
    }
}
