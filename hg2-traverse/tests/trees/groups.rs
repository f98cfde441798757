use std::time::Duration;

use hg2_core::read::{Stop, View};
use hg2_traverse::tree::{Match, TreeError, group_trees};
use hg2_traverse::{Budget, Stopped};
use proptest::collection::vec;
use proptest::prelude::*;

use super::brute;
use super::samples::{assert_close, check, graphs, grid};
use crate::multigraph::{Link, Multigraph};

/// Infinite if the stops miss a group.
fn score(groups: &[Vec<Match>], stops: &[u32], edges: &[Link]) -> f64 {
    let penalty = |group: &Vec<Match>| {
        let inside = group.iter().filter(|member| stops.contains(&member.stop.0));
        inside.fold(f64::INFINITY, |least, member| least.min(member.penalty))
    };
    let cost: f64 = edges.iter().filter(|edge| stops.contains(&edge.0)).map(|edge| edge.2).sum();
    cost + groups.iter().map(penalty).sum::<f64>()
}

/// The scores of all trees that pass only what they may and have no redundant branch, in order.
fn all_scores(view: &Multigraph, groups: &[Vec<Match>]) -> Vec<f64> {
    let mut scores = Vec::new();
    for (stops, edges) in brute::trees(view) {
        let whole = score(groups, &stops, &edges);
        let is_leaf = |stop| edges.iter().filter(|e| e.0 == stop || e.1 == stop).count() < 2;
        let is_needed = |cut: &Link| {
            let rest: Vec<Link> = edges.iter().copied().filter(|edge| edge != cut).collect();
            let side = |end| score(groups, &brute::reached(end, &rest), &rest);
            side(cut.0).min(side(cut.1)) > whole + 1e-7
        };
        if whole.is_finite()
            && stops.iter().all(|&stop| view.is_passable(Stop(stop)) || is_leaf(stop))
            && edges.iter().all(is_needed)
        {
            scores.push(whole);
        }
    }
    scores.sort_by(f64::total_cmp);
    scores
}

proptest! {
    #[test]
    fn the_ranking_is_that_of_brute_force(
        graph in graphs(1..=9, 0..=13),
        draws in vec(vec((0..100u32, prop_oneof![Just(0), 0..9u32]), 1..=3), 1..=4),
        count in 1..12usize,
        ceiling in prop_oneof![3 => Just(f64::INFINITY), 1 => (0..9).prop_map(|it| f64::from(it) + 0.25)],
    ) {
        let member = |&(stop, penalty): &(u32, u32)| Match {
            stop: Stop(stop % graph.stop_count() as u32),
            penalty: f64::from(penalty) / 2.0,
        };
        let groups: Vec<Vec<_>> = draws.iter().map(|g| g.iter().map(member).collect()).collect();
        let view = graph.for_ends(&groups.iter().flatten().map(|m| m.stop).collect::<Vec<_>>());
        let ranking = group_trees(&view, &groups, count, ceiling, &Budget::default()).unwrap();
        let mut right = all_scores(&view, &groups);
        right.retain(|&score| score < ceiling);
        prop_assert_eq!((ranking.trees.len(), ranking.stopped), (right.len().min(count), None));
        let mut seen = Vec::new();
        for (found, score) in ranking.trees.iter().zip(right) {
            check(&view, &found.tree);
            assert_close(found.score, score);
            prop_assert!(found.tree.optimal);
            for (member, group) in found.matches.iter().zip(&groups) {
                prop_assert!(group.contains(member) && found.tree.stops.contains(&member.stop));
            }
            let mut links: Vec<_> = found.tree.legs.iter().map(|leg| leg.step.link).collect();
            links.sort_unstable();
            let identity = (links, found.tree.stops.iter().min());
            prop_assert!(!seen.contains(&identity));
            seen.push(identity);
        }
    }
}

fn only(stop: u32, penalty: f64) -> [Match; 1] {
    [Match { stop: Stop(stop), penalty }]
}

#[test]
fn a_stopped_search_does_not_claim_that_there_is_no_tree() {
    let spent = Budget::default().timeout(Duration::ZERO);
    let ranking =
        group_trees(&grid(9), &[only(0, 0.0), only(80, 0.0)], 1, f64::INFINITY, &spent).unwrap();
    assert_eq!((ranking.trees.len(), ranking.stopped), (0, Some(Stopped::Time)));
}

#[test]
fn bad_questions_are_refused() {
    let ask =
        |groups: &[[Match; 1]]| group_trees(&grid(2), groups, 1, f64::INFINITY, &Budget::default());
    assert_eq!(ask(&[]), Err(TreeError::NothingToJoin));
    assert_eq!(ask(&[only(4, 0.0)]), Err(TreeError::UnknownStop(Stop(4))));
    assert!(matches!(
        ask(&[only(0, -1.0)]),
        Err(TreeError::Penalty { stop: Stop(0), penalty: -1.0, .. })
    ));
    let too_many = ask(&[only(0, 0.0); 11]);
    assert!(matches!(too_many, Err(TreeError::TooManyGroups { given: 11, limit: 10, .. })));
}
