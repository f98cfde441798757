//! A damaged snapshot can make a view that breaks every promise. Searches must still end.

use std::ops::ControlFlow;

use hg2_core::read::{Step, StepKind, Stop, View, Way};
use hg2_traverse::Budget;
use hg2_traverse::tree::{
    Connection, Match, group_trees, shortest_path_tree, spanning_forest, steiner_tree,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const STOPS: u32 = 9;

/// Steps that go one way only, lead nowhere, or cost nonsense.
#[derive(Debug)]
struct Damaged {
    steps: Vec<(u32, u32, f64)>,
    passable: Vec<bool>,
    claims_unit_costs: bool,
}

impl View for Damaged {
    type Link = ();

    fn stop_count(&self) -> usize {
        STOPS as usize
    }

    fn is_directed(&self) -> bool {
        false
    }

    fn steps(
        &self,
        stop: Stop,
        _: Way,
        mut visit: impl FnMut(Step<()>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let kind = StepKind::Hyperedge;
        self.steps.iter().filter(|step| step.0 == stop.0).try_for_each(|&(_, to, cost)| {
            visit(Step { from: stop, to: Stop(to), kind, cost, link: (), reversed: false })
        })
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.passable[stop.index()]
    }

    fn degree(&self, stop: Stop) -> u32 {
        stop.0.wrapping_neg()
    }

    fn has_unit_costs(&self) -> bool {
        self.claims_unit_costs
    }
}

fn damaged() -> impl Strategy<Value = Damaged> {
    let odd = select(&[-0.0, -1.0, 5e-324, 1e-300, 1e15, f64::MAX, f64::INFINITY, f64::NAN][..]);
    let cost = prop_oneof![(0..4).prop_map(f64::from), odd];
    let steps = vec((0..STOPS, 0..STOPS + 2, cost), 0..60);
    (steps, vec(prop::bool::weighted(0.8), STOPS as usize), any::<bool>()).prop_map(
        |(steps, passable, claims_unit_costs)| Damaged { steps, passable, claims_unit_costs },
    )
}

fn are_known_and_distinct(stops: &[Stop]) -> bool {
    (0..stops.len()).all(|at| stops[at].0 < STOPS && !stops[..at].contains(&stops[at]))
}

proptest! {
    #[test]
    fn every_search_ends_with_trees_of_known_stops(
        view in damaged(),
        ends in vec((0..STOPS).prop_map(Stop), 1..7),
    ) {
        let budget = Budget::default();
        let forests = [spanning_forest(&view, &budget), shortest_path_tree(&view, ends[0], None, &budget)];
        for forest in forests.map(Result::unwrap) {
            prop_assert!(forest.trees().all(|tree| are_known_and_distinct(&tree.cite(&view).stops)));
        }
        if let Connection::Joined(tree) = steiner_tree(&view, &ends, &budget).unwrap() {
            prop_assert!(are_known_and_distinct(&tree.stops));
        }
        let members: Vec<_> = ends.iter().map(|&stop| Match { stop, penalty: 0.5 }).collect();
        let groups: Vec<_> = members.chunks(2).collect();
        for found in group_trees(&view, &groups, 5, f64::INFINITY, &budget).unwrap().trees {
            prop_assert!(are_known_and_distinct(&found.tree.stops));
        }
    }
}
