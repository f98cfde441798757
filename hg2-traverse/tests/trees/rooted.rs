use std::collections::BTreeMap;

use hg2_core::read::{Stop, View};
use hg2_traverse::Budget;
use hg2_traverse::tree::{TreeError, shortest_path_tree};
use proptest::prelude::*;

use super::samples::{check, graphs, grid};
use crate::multigraph::Multigraph;

/// A path's cost in tenths, which makes sums exact, and its steps.
type Length = (u64, u32);

fn then((tenths, steps): Length, cost: f64) -> Length {
    (tenths + (10.0 * cost).round() as u64, steps + 1)
}

/// Bellman and Ford's algorithm.
fn lengths_from_zero(graph: &Multigraph) -> BTreeMap<u32, Length> {
    let mut lengths = BTreeMap::from([(0, (0, 0))]);
    for &(a, b, cost) in (0..graph.stop_count()).flat_map(|_| &graph.links) {
        for (from, to) in [(a, b), (b, a)].into_iter().take(if graph.is_directed { 1 } else { 2 }) {
            if let Some(&length) = lengths.get(&from)
                && (from == 0 || graph.is_passable(Stop(from)))
            {
                let known = lengths.entry(to).or_insert(then(length, cost));
                *known = then(length, cost).min(*known);
            }
        }
    }
    lengths
}

proptest! {
    #[test]
    fn every_path_is_a_shortest_one(
        mut graph in graphs(1..=16, 0..=40),
        directed: bool,
        max_steps in prop::option::of(0..4u32),
    ) {
        graph.is_directed = directed;
        // As ends, the stops that may not be passed have steps too.
        graph.ends = graph.impassable.clone();
        let forest = shortest_path_tree(&graph, Stop(0), max_steps, &Budget::default()).unwrap();
        let tree = forest.trees().next().unwrap().cite(&graph);
        check(&graph, &tree);
        let mut ours = BTreeMap::from([(0, (0, 0))]);
        for step in tree.legs.iter().map(|leg| leg.step) {
            ours.insert(step.to.0, then(ours[&step.from.0], step.cost));
        }
        let mut right = lengths_from_zero(&graph);
        right.retain(|_, length| max_steps.is_none_or(|most| length.1 <= most));
        prop_assert_eq!(ours, right);
    }
}

#[test]
fn a_tie_goes_round_the_hub() {
    let edges = [(0, 1), (0, 2), (1, 3), (2, 3), (1, 4), (1, 5)];
    let graph = Multigraph::with_stops(6, edges.map(|(a, b)| (a, b, 1.0)).to_vec());
    let forest = shortest_path_tree(&graph, Stop(0), None, &Budget::default()).unwrap();
    assert!(forest.trees().next().unwrap().pairs().any(|pair| pair == (Stop(2), Stop(3))));
}

#[test]
fn an_unknown_root_is_refused() {
    let answer = shortest_path_tree(&grid(2), Stop(4), None, &Budget::default());
    assert_eq!(answer, Err(TreeError::UnknownStop(Stop(4))));
}
