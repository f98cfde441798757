//! Budgets, and questions with exponentially many answers.

use std::ops::ControlFlow;
use std::time::Duration;

use hg2_core::read::Stop;
use hg2_traverse::path::{Mode, Pattern, Query, Searcher, Select, Unsupported};
use hg2_traverse::{Budget, Cancel, Stopped};

use crate::multigraph::Multigraph;

/// A chain of diamonds from stop 0 to stop `3 * count`, with 2 to the power of `count` paths.
fn diamonds(count: u32) -> Multigraph {
    let diamond = |at| [(0, 1), (0, 2), (1, 3), (2, 3)].map(|(a, b)| (at + a, at + b, 1.0));
    Multigraph::new((0..count).flat_map(|place| diamond(3 * place)))
}

#[test]
fn paths_are_counted_exactly_without_being_listed() {
    let query = Query::between(Stop(0), Stop(600)).select(Select::Count);
    let found = Searcher::default().find(&diamonds(200), &query, &Budget::default()).unwrap();
    let two_to_the_200th = "1606938044258990275541962092341162602522202993782792835301376";
    assert_eq!(found.count.to_string(), two_to_the_200th);
    assert_eq!((found.count.to_u64(), found.stopped), (None, None));
}

#[test]
fn paths_are_listed_lazily() {
    for select in [Select::All, Select::Cheapest(usize::MAX)] {
        let query = Query::between(Stop(0), Stop(150)).select(select).limit(20);
        let found = Searcher::default().find(&diamonds(50), &query, &Budget::default()).unwrap();
        assert_eq!((found.paths.len(), found.stopped), (20, None));
    }
}

#[test]
fn a_search_out_of_time_never_says_that_there_is_no_path() {
    let (graph, budget) = (diamonds(3), Budget::default().timeout(Duration::ZERO));
    let mut searcher = Searcher::default();
    for select in [Select::Any, Select::Best, Select::All, Select::Count, Select::Cheapest(3)] {
        let query = Query::between(Stop(0), Stop(9)).select(select);
        assert_eq!(searcher.find(&graph, &query, &budget).unwrap().stopped, Some(Stopped::Time));
    }
    let query = Query::nearest(Stop(0), &|stop| stop == Stop(9));
    assert_eq!(searcher.find(&graph, &query, &budget).unwrap().stopped, Some(Stopped::Time));
}

#[test]
fn a_cancelled_search_keeps_what_it_gave() {
    let cancel = Cancel::default();
    let budget = Budget::default().cancelled_by(cancel.clone());
    let query = Query::between(Stop(0), Stop(180)).select(Select::All);
    let outcome = Searcher::default().find_each(&diamonds(60), &query, &budget, |_| {
        cancel.trigger();
        ControlFlow::Continue(())
    });
    let outcome = outcome.unwrap();
    assert_eq!(outcome.stopped, Some(Stopped::Cancelled));
    assert!(outcome.count > 0.into());
}

#[test]
fn a_chain_of_a_hundred_thousand_needs_no_stack() {
    let mut chain = Multigraph::new((0..100_000).map(|at| (at, at + 1, 1.0)));
    chain.is_directed = true;
    let pattern = Pattern::step(()).zero_or_more().then(Pattern::step(()));
    let query = Query::between(Stop(0), Stop(100_000)).matching(&pattern, |_, _| true);
    let found = Searcher::default().find(&chain, &query, &Budget::default()).unwrap();
    assert_eq!(found.paths[0].legs.len(), 100_000);
}

#[test]
fn options_that_do_not_go_together_are_refused() {
    let refusal = |query| Searcher::default().find(&diamonds(1), &query, &Budget::default()).err();
    let nearest = Query::nearest(Stop(0), &|_| true).select(Select::All);
    assert_eq!(refusal(nearest), Some(Unsupported::NearestWithEveryPath));
    let open = Query::between(Stop(0), Stop(1)).cycle(true);
    assert_eq!(refusal(open), Some(Unsupported::CycleBetweenDifferentEnds));
    let acyclic = Query::between(Stop(0), Stop(0)).cycle(true).mode(Mode::Acyclic);
    assert_eq!(refusal(acyclic), Some(Unsupported::AcyclicCycle));
}
