//! Worked examples.

use hg2_core::hif::Hif;
use hg2_core::read::{Layers, Stop};
use hg2_traverse::Budget;
use hg2_traverse::hyperpath::Reach;
use hg2_traverse::path::{Path, Query, Searcher, Select};

use crate::multigraph::Multigraph;

fn figure_1() -> Hif {
    Hif::parse(include_bytes!("../../../examples/figure1.hif.json")).unwrap()
}

fn paths(links: &[(u32, u32, f64)], query: Query<'_, usize>) -> Vec<Path<usize>> {
    let graph = Multigraph::new(links.iter().copied());
    Searcher::default().find(&graph, &query, &Budget::default()).unwrap().paths
}

#[test]
fn figure_1_has_the_published_paths() {
    let hif = figure_1();
    let cost = |from, to| {
        let ends = [from, to].map(|name| hif.stop(name).unwrap());
        let view = hif.frozen().view(Layers::Both, &ends).directed(true);
        let query = Query::between(ends[0], ends[1]);
        let found = Searcher::default().find(&view, &query, &Budget::default());
        found.unwrap().paths.first().map(|path| path.cost)
    };
    assert_eq!([cost("1", "7"), cost("1", "c")], [Some(3.0), Some(2.0)]);
    assert_eq!([cost("7", "1"), cost("a", "1")], [None, None]);
}

#[test]
fn figure_1_needs_whole_heads() {
    let hif = figure_1();
    let reach = |names: &[&str]| {
        let sources = names.iter().map(|name| hif.stop(name).unwrap());
        let reached = Reach::new(sources).run(hif.frozen(), &Budget::default());
        reached.arrivals().iter().map(|arrival| hif.name(arrival.stop)).collect::<String>()
    };
    assert_eq!(reach(&["1", "2"]), "123");
    assert_eq!(reach(&["1", "2", "4"]), "1243567");
}

#[test]
fn a_loop_does_not_double_a_path() {
    let query = Query::between(Stop(0), Stop(1)).select(Select::All);
    assert_eq!(paths(&[(0, 0, 0.0), (0, 1, 1.0)], query).len(), 1);
}

#[test]
fn parallel_links_make_one_path_unless_asked() {
    let links = [(0, 1, 1.0), (0, 1, 1.0), (1, 2, 1.0)];
    let query = || Query::between(Stop(0), Stop(2)).select(Select::Cheapest(3));
    let merged = paths(&links, query());
    assert_eq!((merged.len(), merged[0].legs[0].also.len()), (1, 1));
    assert_eq!(paths(&links, query().parallel(true)).len(), 2);
}

#[test]
fn sums_that_differ_only_by_rounding_tie() {
    let links = [(0, 1, 0.1), (1, 3, 0.2), (0, 2, 0.3), (2, 3, 0.0)];
    assert_eq!(paths(&links, Query::between(Stop(0), Stop(3)).select(Select::All)).len(), 2);
}

#[test]
fn a_long_cheap_way_beats_a_short_dear_one_until_the_view_changes() {
    let links = [(0, 1, 10.0), (0, 2, 1.0), (2, 3, 1.0), (3, 1, 1.0)];
    let costs = [&links[..], &links[..3], &links.map(|(a, b, _)| (a, b, 2.0))]
        .map(|links| paths(links, Query::between(Stop(0), Stop(1)))[0].cost);
    assert_eq!(costs, [3.0, 10.0, 2.0]);
}
