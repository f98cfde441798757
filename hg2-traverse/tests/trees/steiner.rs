use std::time::Duration;

use hg2_core::read::{Stop, View};
use hg2_traverse::tree::{Connection, Tree, TreeError, steiner_tree};
use hg2_traverse::{Budget, Stopped};
use proptest::collection::vec;
use proptest::prelude::*;

use super::brute;
use super::samples::{assert_close, check, graphs, grid};
use crate::multigraph::Multigraph;

fn distinct(stops: &[Stop]) -> Vec<Stop> {
    let mut stops = stops.to_vec();
    stops.sort();
    stops.dedup();
    stops
}

fn check_shape(view: &Multigraph, terminals: &[Stop], tree: &Tree<usize>) {
    check(view, tree);
    assert_eq!(tree.stops[0], terminals[0]);
    assert!(terminals.iter().all(|terminal| tree.stops.contains(terminal)));
    for &stop in &tree.stops {
        let legs = tree.legs.iter().filter(|leg| [leg.step.from, leg.step.to].contains(&stop));
        match legs.count() {
            0 | 1 => assert!(terminals.contains(&stop), "the leaf {stop:?} is no terminal"),
            _ => assert!(view.is_passable(stop), "{stop:?} may not be passed"),
        }
    }
}

fn check_against_brute_force(graph: &Multigraph, draws: &[u32]) {
    let terminals: Vec<_> = draws.iter().map(|d| Stop(d % graph.stop_count() as u32)).collect();
    let view = graph.for_ends(&terminals);
    let right = brute::steiner(&view, &distinct(&terminals));
    match steiner_tree(&view, &terminals, &Budget::default()).unwrap() {
        Connection::Joined(tree) => {
            check_shape(&view, &terminals, &tree);
            assert_close(tree.cost, right.unwrap());
            assert!(tree.optimal && tree.lower_bound == tree.cost);
        }
        Connection::Apart(groups) => {
            assert_eq!(right, None);
            let mut all = groups.concat();
            all.sort();
            assert_eq!(all, distinct(&terminals));
            assert!(groups.iter().all(|group| brute::steiner(&view, group).is_some()));
            if view.impassable.is_empty() {
                let part = |group: &Vec<Stop>| brute::reached(group[0].0, &view.links);
                let holds = |part: Vec<u32>| all.iter().filter(|t| part.contains(&t.0)).count();
                assert!(groups.iter().all(|group| holds(part(group)) == group.len()));
            }
        }
    }
}

proptest! {
    #[test]
    fn few_terminals_are_joined_optimally(
        graph in graphs(1..=11, 0..=24),
        draws in vec(0..100u32, 1..=6),
    ) {
        check_against_brute_force(&graph, &draws);
    }

    #[test]
    fn many_terminals_are_joined_optimally(
        graph in graphs(18..=22, 40..=90),
        draws in vec(0..100u32, 24..=30),
    ) {
        check_against_brute_force(&graph, &draws);
    }

    /// Only dear edges join terminals, so the bounds are weak and the exact search has to work.
    #[test]
    fn covering_problems_are_solved_optimally(
        covers in vec((0..7u32, 7..13u32, 10..12u32), 16..=28),
    ) {
        let ring = (0..13).map(|stop| (stop, (stop + 1) % 13, 25.0));
        let hub = (7..13).map(|stop| (stop, 13, 10.0));
        let covers = covers.into_iter().map(|(a, b, cost)| (a, b, f64::from(cost)));
        let graph = Multigraph::with_stops(14, covers.chain(ring).chain(hub).collect());
        check_against_brute_force(&graph, &(0..7).chain([13]).collect::<Vec<_>>());
    }
}

fn joined(view: &Multigraph, terminals: &[Stop], budget: &Budget) -> Tree<usize> {
    match steiner_tree(view, terminals, budget).unwrap() {
        Connection::Joined(tree) => tree,
        Connection::Apart(groups) => panic!("apart: {groups:?}"),
    }
}

#[test]
fn three_terminals_meet_at_a_hub() {
    let edges = vec![(0, 1, 5.0), (1, 2, 5.0), (2, 0, 5.0), (0, 3, 3.0), (1, 3, 3.0), (2, 3, 3.0)];
    let tree = joined(&Multigraph::with_stops(4, edges), &[0, 1, 2].map(Stop), &Budget::default());
    assert_eq!((tree.cost, tree.optimal), (9.0, true));
}

#[test]
fn a_tie_goes_to_the_stop_of_lower_degree() {
    for (hub, quiet) in [(3, 4), (4, 3)] {
        let spokes = (0..3).flat_map(|terminal| [(terminal, 3, 1.0), (terminal, 4, 1.0)]);
        let view =
            Multigraph::with_stops(7, spokes.chain([(hub, 5, 1.0), (hub, 6, 1.0)]).collect());
        let tree = joined(&view, &[0, 1, 2].map(Stop), &Budget::default());
        assert!(tree.stops.contains(&Stop(quiet)));
    }
}

#[test]
fn a_tree_that_is_not_proved_has_a_bound_below_its_cost() {
    // A cube of nine dimensions with every other corner a terminal, which nobody has solved.
    let edges = (0..512).flat_map(|a| (0..9).map(move |bit| (a, a ^ (1 << bit), 1.0)));
    let view = Multigraph::with_stops(512, edges.filter(|edge| edge.0 < edge.1).collect());
    let terminals: Vec<_> = (0..512u32).filter(|a| a.count_ones() % 2 == 0).map(Stop).collect();
    // However slow the machine, some timeout is long enough for a first tree.
    let within = |time| steiner_tree(&view, &terminals, &Budget::default().timeout(time)).ok();
    let answer = (8..20).map(|power| Duration::from_millis(1 << power)).find_map(within);
    let Some(Connection::Joined(tree)) = answer else { panic!("no tree: {answer:?}") };
    check_shape(&view, &terminals, &tree);
    assert_eq!((tree.optimal, tree.stopped), (false, Some(Stopped::Time)));
    assert!(tree.lower_bound >= 254.0 && tree.lower_bound <= 292.0 && tree.cost >= 287.0);
}

#[test]
fn bad_questions_are_refused() {
    let ask = |terminals: &[Stop]| steiner_tree(&grid(2), terminals, &Budget::default());
    assert_eq!(ask(&[]), Err(TreeError::NothingToJoin));
    assert_eq!(ask(&[Stop(0), Stop(9)]), Err(TreeError::UnknownStop(Stop(9))));
    let spent = Budget::default().timeout(Duration::ZERO);
    assert_eq!(steiner_tree(&grid(9), &[Stop(0), Stop(80)], &spent), Err(Stopped::Time.into()));
}
