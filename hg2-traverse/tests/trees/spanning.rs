use hg2_core::read::Stop;
use hg2_traverse::tree::{Outline, TreeError, spanning_forest};
use hg2_traverse::{Budget, Cancel, Stopped};
use proptest::prelude::*;

use super::brute;
use super::samples::{assert_close, check, graphs, grid};
use crate::multigraph::Multigraph;

proptest! {
    #[test]
    fn the_forest_is_as_cheap_as_kruskals(graph in graphs(1..=40, 0..=80), sorts: bool) {
        let mut view = graph.for_ends(&[]);
        view.sorts = sorts;
        let forest = spanning_forest(&view, &Budget::default()).unwrap();
        let (cost, legs) = brute::forest(&view, |_| true);
        assert_close(forest.cost(), cost);
        prop_assert_eq!(forest.stop_count() - forest.trees().len(), legs);
        prop_assert!(forest.trees().is_sorted_by(|a, b| a.stops().len() >= b.stops().len()));
        forest.trees().for_each(|outline| check(&view, &outline.cite(&view)));
    }

    #[test]
    fn the_stops_numbers_do_not_matter(graph in graphs(1..=40, 0..=80), sorts: bool, seed: u64) {
        let mut view = graph.for_ends(&[]);
        view.sorts = sorts;
        let mut numbers = view.texts.clone();
        fastrand::Rng::with_seed(seed).shuffle(&mut numbers);
        let number = |stop: u32| numbers[stop as usize];
        let links = view.links.iter().map(|&(a, b, cost)| (number(a), number(b), cost));
        let mut renumbered = Multigraph::with_stops(numbers.len() as u32, links.collect());
        renumbered.sorts = sorts;
        for (text, &number) in numbers.iter().enumerate() {
            renumbered.texts[number as usize] = text as u32;
            renumbered.degrees[number as usize] = view.degrees[text];
        }
        prop_assert_eq!(by_text(&view), by_text(&renumbered));
    }
}

fn by_text(view: &Multigraph) -> Vec<[u32; 2]> {
    let forest = spanning_forest(view, &Budget::default()).unwrap();
    let text = |stop: Stop| view.texts[stop.index()];
    forest.trees().flat_map(Outline::pairs).map(|(a, b)| [a, b].map(text)).collect()
}

#[test]
fn thousands_of_steps_cost_the_same_in_order_or_not() {
    let mut view = grid(40);
    let (cost, legs) = brute::forest(&view, |_| true);
    for sorts in [false, true] {
        view.sorts = sorts;
        let forest = spanning_forest(&view, &Budget::default()).unwrap();
        assert_eq!((forest.cost(), forest.stop_count()), (cost, legs + 1));
    }
}

#[test]
fn the_forest_is_the_same_on_any_number_of_threads() {
    let mut random = fastrand::Rng::with_seed(0);
    let ring = (0..4900).map(|at| (at, (at + 1) % 4900, 1.0));
    let chords = (0..9000).map(|at| (at % 4900, random.u32(..4900), 1.0));
    let links: Vec<_> = ring.chain(chords).collect();
    // Only the search of a large view is shared among threads.
    for stops in [4900, 1 << 21] {
        check_threads(&Multigraph::with_stops(stops, links.clone()));
    }
    check_threads(&grid(70));
}

fn check_threads(view: &Multigraph) {
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let forest = spanning_forest(view, &Budget::default()).unwrap();
            forest.trees().map(|outline| outline.cite(view)).collect::<Vec<_>>()
        })
    });
    assert_eq!(one[0].legs.len(), 70 * 70 - 1);
    assert_eq!(one, four);
}

#[test]
fn a_cancelled_forest_says_so() {
    let cancel = Cancel::default();
    cancel.trigger();
    let budget = Budget::default().cancelled_by(cancel);
    let mut sorted = grid(40);
    sorted.sorts = true;
    for view in [grid(5), sorted, Multigraph::new([(0, 1, 1.0)])] {
        assert_eq!(spanning_forest(&view, &budget).unwrap().stopped(), Some(Stopped::Cancelled));
    }
}

#[test]
fn a_directed_view_is_refused() {
    let mut view = grid(2);
    view.is_directed = true;
    assert_eq!(spanning_forest(&view, &Budget::default()), Err(TreeError::Directed));
}
