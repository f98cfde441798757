//! A view made from a list of edges, and random ones.

use std::cmp::Ordering;
use std::ops::{ControlFlow, RangeInclusive};

use hg2_core::read::{Step, StepKind, Stop, View, Way};
use hg2_traverse::tree::Tree;
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Edge = (u32, u32, f64);

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub(crate) edges: Vec<Edge>,
    pub(crate) passable: Vec<bool>,
    pub(crate) directed: bool,
    /// Whether it lists its steps cheapest first.
    pub(crate) sorts: bool,
    /// The edges at each stop.
    incident: Vec<Vec<usize>>,
    unit_costs: bool,
}

impl Graph {
    pub(crate) fn new(stop_count: u32, edges: Vec<Edge>) -> Self {
        let mut incident = vec![Vec::new(); stop_count as usize];
        for (number, &(a, b, _)) in edges.iter().enumerate() {
            incident[a as usize].push(number);
            if a != b {
                incident[b as usize].push(number);
            }
        }
        let unit_costs = edges.iter().all(|edge| edge.2 == 1.0);
        let passable = vec![true; stop_count as usize];
        Self { edges, passable, directed: false, sorts: false, incident, unit_costs }
    }

    /// The view for a question with these ends.
    pub(crate) fn for_ends(&self, ends: &[Stop]) -> Self {
        let allowed = |stop: u32| self.passable[stop as usize] || ends.contains(&Stop(stop));
        let edges = self.edges.iter().copied().filter(|&(a, b, _)| allowed(a) && allowed(b));
        let graph = Self::new(self.passable.len() as u32, edges.collect());
        Self { passable: self.passable.clone(), directed: self.directed, ..graph }
    }

    /// Panics unless `tree` is a tree of this view, laid out as promised.
    pub(crate) fn check(&self, tree: &Tree<usize>) {
        assert_eq!(tree.legs.len() + 1, tree.stops.len());
        for (place, leg) in tree.legs.iter().enumerate() {
            let (earlier, step) = (&tree.stops[..=place], leg.step);
            assert_eq!(step.to, tree.stops[place + 1]);
            assert!(earlier.contains(&step.from) && !earlier.contains(&step.to));
        }
        assert_close(tree.legs.iter().map(|leg| leg.step.cost).sum(), tree.cost);
    }
}

impl View for Graph {
    type Link = usize;

    fn stop_count(&self) -> usize {
        self.passable.len()
    }

    fn is_directed(&self) -> bool {
        self.directed
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<usize>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for &link in &self.incident[stop.index()] {
            let (from, to, cost) = self.edges[link];
            let kind = StepKind::Hyperedge;
            let step = Step { from: Stop(from), to: Stop(to), kind, cost, link, reversed: false };
            for step in [step, step.flipped()].into_iter().take(if self.directed { 1 } else { 2 }) {
                if step.far_end(way.opposite()) == stop {
                    visit(step)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.passable[stop.index()]
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.incident[stop.index()].len() as u32
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        a.cmp(&b)
    }

    fn has_unit_costs(&self) -> bool {
        self.unit_costs
    }

    fn cheapest_first(&self, mut visit: impl FnMut(Stop, Stop, f64) -> ControlFlow<()>) -> bool {
        let mut edges = if self.sorts { self.edges.clone() } else { Vec::new() };
        edges.sort_by(|a, b| a.2.total_cmp(&b.2));
        let _ = edges.into_iter().try_for_each(|(a, b, cost)| visit(Stop(a), Stop(b), cost));
        self.sorts
    }
}

/// Graphs with loops, parallel edges, isolated stops and stops that may not be passed. Their costs
/// are all one, or small with many zeros and ties, or tenths, or spread widely.
pub(crate) fn graphs(
    stops: RangeInclusive<u32>,
    edges: RangeInclusive<usize>,
) -> impl Strategy<Value = Graph> {
    (stops, 0..5, prop_oneof![Just(1.0), Just(0.8)]).prop_flat_map(move |(count, kind, open)| {
        let cost = (0..1000u32).prop_map(move |draw| match kind {
            0 => 1.0,
            1 => f64::from(draw % 3),
            2 => f64::from(draw % 12) / 10.0,
            3 => f64::from(100 + draw % 20),
            _ => f64::from(draw * draw),
        });
        let passable = vec(prop::bool::weighted(open), count as usize);
        (vec((0..count, 0..count, cost), edges.clone()), passable)
            .prop_map(move |(edges, passable)| Graph { passable, ..Graph::new(count, edges) })
    })
}

/// A square grid with random costs, on which a search of many terminals never runs out of work.
pub(crate) fn grid(side: u32) -> Graph {
    let mut random = fastrand::Rng::with_seed(1);
    let pairs = (0..side * side).flat_map(|at| [(at, at + 1), (at, at + side)]);
    let inside = pairs.filter(|&(a, b)| b < side * side && (b - a == side || b % side > 0));
    Graph::new(side * side, inside.map(|(a, b)| (a, b, random.u32(10..14).into())).collect())
}

#[track_caller]
pub(crate) fn assert_close(ours: f64, right: f64) {
    assert!((ours - right).abs() <= 1e-9 * right.max(1.0), "{ours} is not {right}");
}
