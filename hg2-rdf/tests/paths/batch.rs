//! Many questions to one finder.

use hg2_rdf::ask::{AskError, PathOptions, Select};
use hg2_rdf::hg2_core::read::Stop;

use crate::source::turtle;

const CHAIN: &str = ":n0 :p :n1. :n1 :p :n2. :n2 :p :n3. :n3 :p :n4. :n4 :p :n5. :n5 :p :n6.";

#[test]
fn a_batch_answers_in_order_and_goes_on_after_a_bad_pair() {
    let (source, options) = (turtle(CHAIN), PathOptions::default());
    let mut pairs = Vec::from_iter((0..1500).map(|at| vec![":n0".into(), format!(":n{}", at % 7)]));
    pairs[700].pop();
    let mut costs = Vec::new();
    let ended = source.paths(&options).unwrap().batch(
        &pairs,
        |_, answer| answer.map(|answer| answer.paths[0].cost),
        |cost| {
            assert!(matches!(cost, Ok(_) | Err(AskError::NotAPair)));
            costs.push(cost.ok());
            Ok::<_, ()>(())
        },
    );
    let expected = (0..1500).map(|at| (at != 700).then_some(f64::from(at % 7)));
    assert_eq!((ended, costs), (Ok(()), expected.collect()));
}

#[test]
fn an_error_of_the_visitor_ends_a_batch() {
    let (source, options, mut visits) = (turtle(CHAIN), PathOptions::default(), 0);
    let fail = |()| {
        visits += 1;
        Err("full")
    };
    let ended = source.paths(&options).unwrap().batch(&[[":n0", ":n1"]; 1500], |_, _| (), fail);
    assert_eq!((ended, visits), (Err("full"), 1));
}

#[test]
fn the_stops_of_a_route_have_terms() {
    let (source, options) = (turtle(CHAIN), PathOptions::default());
    let finder = source.paths(&options).unwrap();
    let [from, to] = [":n0", ":n2"].map(|name| finder.stop(name).unwrap());
    let stops = finder.route(from, to).unwrap().stops;
    let terms = Vec::from_iter(stops.into_iter().filter_map(|stop| finder.term(stop)));
    assert_eq!(terms, ["<urn:x:n0>", "<urn:x:n1>", "<urn:x:n2>"]);
    assert_eq!(finder.term(Stop(u32::MAX)), None);
}

#[test]
fn asking_for_no_paths_is_refused_since_it_would_prove_nothing() {
    let options = PathOptions::default;
    for options in [options().limit(0), options().select(Select::Cheapest(0))] {
        assert!(matches!(turtle(CHAIN).paths(&options), Err(AskError::NothingWanted)));
    }
}
