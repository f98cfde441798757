//! The graphs that trees are sought in, and what every tree must satisfy.

use std::ops::RangeInclusive;

use hg2_traverse::tree::Tree;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::multigraph::Multigraph;

/// Graphs with loops, parallel edges, isolated stops and stops that may not be passed. Their costs
/// are all one, or small with many zeros and ties, or tenths, or spread widely.
pub(crate) fn graphs(
    stops: RangeInclusive<u32>,
    edges: RangeInclusive<usize>,
) -> impl Strategy<Value = Multigraph> {
    (stops, 0..5, prop_oneof![Just(1.0), Just(0.8)]).prop_flat_map(move |(count, kind, open)| {
        let cost = (0..1000u32).prop_map(move |draw| match kind {
            0 => 1.0,
            1 => f64::from(draw % 3),
            2 => f64::from(draw % 12) / 10.0,
            3 => f64::from(100 + draw % 20),
            _ => f64::from(draw * draw),
        });
        let passable = vec(prop::bool::weighted(open), count as usize);
        (vec((0..count, 0..count, cost), edges.clone()), passable).prop_map(
            move |(links, passable)| {
                let mut graph = Multigraph::with_stops(count, links);
                graph.impassable = (0..count).filter(|&stop| !passable[stop as usize]).collect();
                graph
            },
        )
    })
}

/// A square grid with random costs, on which a search of many terminals never runs out of work.
pub(crate) fn grid(side: u32) -> Multigraph {
    let mut random = fastrand::Rng::with_seed(1);
    let pairs = (0..side * side).flat_map(|at| [(at, at + 1), (at, at + side)]);
    let inside = pairs.filter(|&(a, b)| b < side * side && (b - a == side || b % side > 0));
    Multigraph::with_stops(
        side * side,
        inside.map(|(a, b)| (a, b, random.u32(10..14).into())).collect(),
    )
}

/// Panics unless `tree` is a tree of `view`, laid out as promised.
pub(crate) fn check(view: &Multigraph, tree: &Tree<usize>) {
    assert_eq!(tree.legs.len() + 1, tree.stops.len());
    for (place, leg) in tree.legs.iter().enumerate() {
        let (earlier, step) = (&tree.stops[..=place], leg.step);
        assert_eq!(step.to, tree.stops[place + 1]);
        assert!(earlier.contains(&step.from) && !earlier.contains(&step.to));
        assert!(view.leaving(step.from).contains(&step));
    }
    assert_close(tree.legs.iter().map(|leg| leg.step.cost).sum(), tree.cost);
}

#[track_caller]
pub(crate) fn assert_close(ours: f64, right: f64) {
    assert!((ours - right).abs() <= 1e-9 * right.max(1.0), "{ours} is not {right}");
}
