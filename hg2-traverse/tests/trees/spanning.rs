use hg2_traverse::tree::{TreeError, spanning_forest};
use hg2_traverse::{Budget, Cancel, Stopped};
use proptest::prelude::*;

use crate::brute;
use crate::graph::{assert_close, graphs, grid};

proptest! {
    #[test]
    fn the_forest_is_as_cheap_as_kruskals(graph in graphs(1..=40, 0..=80)) {
        let view = graph.for_ends(&[]);
        let forest = spanning_forest(&view, &Budget::default()).unwrap();
        let (cost, legs) = brute::forest(&view, |_| true);
        assert_close(forest.cost(), cost);
        prop_assert_eq!(forest.stop_count() - forest.trees().len(), legs);
        prop_assert!(forest.trees().is_sorted_by(|a, b| a.stops().len() >= b.stops().len()));
        forest.trees().for_each(|outline| view.check(&outline.cite(&view)));
    }
}

#[test]
fn the_forest_is_the_same_on_any_number_of_threads() {
    let view = grid(70);
    let [one, four] = [1, 4].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let forest = spanning_forest(&view, &Budget::default()).unwrap();
            forest.trees().map(|outline| outline.cite(&view)).collect::<Vec<_>>()
        })
    });
    assert_eq!(one[0].legs.len(), 70 * 70 - 1);
    assert_eq!(one, four);
}

#[test]
fn a_cancelled_forest_says_so() {
    let cancel = Cancel::default();
    cancel.trigger();
    let forest = spanning_forest(&grid(5), &Budget::default().cancelled_by(cancel)).unwrap();
    assert_eq!(forest.stopped(), Some(Stopped::Cancelled));
}

#[test]
fn a_directed_view_is_refused() {
    let mut view = grid(2);
    view.directed = true;
    assert_eq!(spanning_forest(&view, &Budget::default()), Err(TreeError::Directed));
}
