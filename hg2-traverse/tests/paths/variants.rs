//! Every selector with every option, against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;
use hg2_core::read::Stop;
use hg2_traverse::Budget;
use hg2_traverse::path::{Found, Mode, Path, Query, Searcher, Select};

use super::brute_force::{LONGEST_WALK, Question, Ranked};
use super::expression::{Expression, has_label};
use crate::multigraph::Multigraph;

/// Runs `check` on random cases, and demands that a fair share of them have a path with steps.
fn cases(count: u64, mut check: impl FnMut(&mut Rng, &mut Searcher) -> usize) {
    let mut searcher = Searcher::default();
    let telling = (0..count).filter(|&seed| check(&mut Rng::with_seed(seed), &mut searcher) > 0);
    assert!(telling.count() as u64 > count / 6);
}

/// A small graph with few enough walks to list.
fn listable(rng: &mut Rng, max_stops: u32) -> Multigraph {
    loop {
        let graph = Multigraph::random(rng, max_stops, 6);
        let onward = |stops: Vec<Stop>, _| -> Option<Vec<Stop>> {
            let steps = stops.iter().flat_map(|&stop| graph.leaving(stop));
            Some(steps.map(|step| step.to).collect()).filter(|next: &Vec<_>| next.len() <= 300)
        };
        if (0..LONGEST_WALK).try_fold(vec![Stop(graph.ends[0])], onward).is_some() {
            return graph;
        }
    }
}

pub(crate) fn random_question<'a>(
    rng: &mut Rng,
    graph: &Multigraph,
    expression: Option<&'a Expression>,
) -> Question<'a> {
    let cheapest = [rng.usize(..4), rng.usize(..30)].map(Select::Cheapest);
    let selects = [Select::Any, Select::Best, Select::All, Select::Count, cheapest[0], cheapest[1]];
    let modes = [Mode::Walk, Mode::Trail, Mode::Simple, Mode::Acyclic];
    let mode = modes.get(rng.usize(..6)).copied();
    Question {
        select: selects[rng.usize(..selects.len())],
        mode,
        max_steps: (rng.u8(..3) == 0).then(|| rng.u32(..=LONGEST_WALK as u32)),
        expression,
        parallel: rng.u8(..3) == 0,
        cycle: graph.ends[0] == graph.ends[1] && mode != Some(Mode::Acyclic) && rng.bool(),
    }
}

fn ask(
    searcher: &mut Searcher,
    graph: &Multigraph,
    question: &Question<'_>,
    query: Query<'_, usize>,
) -> Found<usize> {
    let pattern = question.expression.map(Expression::pattern);
    let mut query = question.apply(query);
    if let Some(pattern) = &pattern {
        query = query.matching(pattern, has_label);
    }
    let found = searcher.find(graph, &query, &Budget::default()).unwrap();
    assert_eq!(found.stopped, None, "{graph:?} {question:?}");
    found
}

/// Checks that a path is made of the graph's steps and obeys the question.
fn rank(graph: &Multigraph, question: &Question<'_>, path: &Path<usize>) -> Ranked {
    let steps: Vec<_> = path.legs.iter().map(|leg| leg.step).collect();
    assert!(question.allows(graph, &steps), "{graph:?} {question:?} {path:?}");
    assert_eq!(path.cost, steps.iter().map(|step| step.cost).sum::<f64>());
    assert_eq!((path.stops[0].0, path.stops.len()), (graph.ends[0], steps.len() + 1));
    for (leg, stops) in path.legs.iter().zip(path.stops.windows(2)) {
        let between: Vec<_> =
            graph.leaving(stops[0]).into_iter().filter(|s| s.to == stops[1]).collect();
        assert!(leg.also.iter().chain([&leg.step]).all(|step| between.contains(step)));
        if question.expression.is_none() && !question.parallel {
            let links = BTreeSet::from_iter(between.iter().map(|step| step.link));
            assert_eq!(leg.also.len() + 1, links.len());
        }
    }
    question.rank(graph, &steps)
}

fn outruns_brute_force(question: &Question<'_>, found: &Found<usize>) -> bool {
    question.is_unrestricted() && found.paths.iter().any(|path| path.legs.len() > LONGEST_WALK)
}

/// Gives the number of steps in the first path.
fn check_between(searcher: &mut Searcher, graph: &Multigraph, question: Question<'_>) -> usize {
    let [from, to] = [0, 1].map(|end| Stop(graph.ends[end]));
    let found = ask(searcher, graph, &question, Query::between(from, to));
    let best = Question { select: Select::Best, ..question };
    let best = ask(searcher, graph, &best, Query::between(from, to));
    if outruns_brute_force(&question, &found) || outruns_brute_force(&question, &best) {
        return 0;
    }
    let all: Vec<_> = question.paths(graph, |stop| stop == to).into_iter().map(|p| p.0).collect();
    let ties = all.iter().take_while(|path| path.length == all[0].length).count();
    let count = match question.select {
        Select::All | Select::Count => ties,
        Select::Cheapest(count) => count.min(all.len()),
        _ => ties.min(1),
    };
    let given: Vec<_> = found.paths.iter().map(|path| rank(graph, &question, path)).collect();
    let context = || format!("{graph:?}\n{question:?}\n{given:?}\n{all:?}");
    assert_eq!(found.count, (count as u64).into(), "{}", context());
    assert_eq!(given.len(), if question.select == Select::Count { 0 } else { count });
    assert_eq!(BTreeSet::from_iter(&given).len(), given.len(), "{}", context());
    // Where links count, an earlier link settles a tie before a later stop does.
    let links_count = question.parallel || question.mode == Some(Mode::Trail) || from == to;
    for (given, expected) in given.iter().zip(&all) {
        let agrees = match question.select {
            Select::Any => given.length == expected.length,
            _ if links_count => {
                (given.length, given.degrees) == (expected.length, expected.degrees)
            }
            _ => given == expected,
        };
        assert!(agrees && all.contains(given), "{}", context());
    }
    all.first().map_or(0, |path| path.length.1)
}

#[test]
fn every_selector_agrees_with_brute_force() {
    cases(2000, |rng, searcher| {
        let graph = listable(rng, 5);
        check_between(searcher, &graph, random_question(rng, &graph, None))
    });
}

#[test]
fn patterns_agree_with_brute_force() {
    cases(2000, |rng, searcher| {
        let (graph, expression) = (listable(rng, 4), Expression::random(rng, 3));
        check_between(searcher, &graph, random_question(rng, &graph, Some(&expression)))
    });
}

#[test]
fn long_paths_agree_with_brute_force() {
    cases(500, |rng, searcher| {
        let graph = Multigraph::random(rng, 14, 20);
        let question = random_question(rng, &graph, None);
        check_between(searcher, &graph, Question { mode: Some(Mode::Simple), ..question })
    });
}

#[test]
fn a_search_from_both_ends_agrees_with_one_from_the_start() {
    cases(500, |rng, searcher| {
        let (graph, budget) = (Multigraph::random(rng, 40, 70), Budget::default());
        let [from, to] = [0, 1].map(|end| Stop(graph.ends[end]));
        let is_goal = |stop| stop == to;
        let mut first = |query| searcher.find(&graph, &query, &budget).unwrap().paths.pop();
        let one_way = first(Query::nearest(from, &is_goal));
        assert_eq!(first(Query::between(from, to)), one_way, "{graph:?}");
        let length = |path: Path<usize>| (path.cost, path.legs.len());
        let any = first(Query::between(from, to).select(Select::Any)).map(length);
        assert_eq!(any, one_way.map(length), "{graph:?}");
        any.map_or(0, |(_, steps)| steps)
    });
}

#[test]
fn wide_levels_give_the_same_paths_as_a_search_by_cost() {
    let (mut searcher, budget) = (Searcher::default(), Budget::default());
    for seed in 0..4 {
        let mut rng = Rng::with_seed(seed);
        let mut graph =
            Multigraph::new((0..30_000).map(|_| (rng.u32(..20_000), rng.u32(..20_000), 1.0)));
        graph.is_directed = seed == 0;
        let mut weighted = graph.clone();
        weighted.has_unit_costs = false;
        for _ in 0..5 {
            let query = Query::between(Stop(rng.u32(..19_000)), Stop(rng.u32(..19_000)))
                .select(Select::All);
            let by_cost = searcher.find(&weighted, &query, &budget);
            assert_eq!(searcher.find(&graph, &query, &budget), by_cost);
        }
    }
}

#[test]
fn the_nearest_stops_agree_with_brute_force() {
    cases(800, |rng, searcher| {
        let mut graph = listable(rng, 6);
        graph.ends.truncate(1);
        let (wanted, count) = (rng.u8(..), rng.usize(1..5));
        let expression = rng.bool().then(|| Expression::random(rng, 2));
        let question = Question {
            select: Select::Cheapest(count),
            mode: Some(Mode::Walk),
            max_steps: rng.bool().then(|| rng.u32(..4)),
            expression: expression.as_ref(),
            parallel: false,
            cycle: false,
        };
        let is_wanted = |stop: Stop| wanted >> stop.0 & 1 == 1;
        let query = Query::nearest(Stop(graph.ends[0]), &is_wanted);
        let found = ask(searcher, &graph, &question, query);
        if outruns_brute_force(&question, &found) {
            return 0;
        }
        let mut seen = BTreeSet::new();
        let firsts = question.paths(&graph, is_wanted).into_iter().filter(|p| seen.insert(p.1));
        let expected: Vec<_> = firsts.map(|path| path.0).take(count).collect();
        let given: Vec<_> = found.paths.iter().map(|path| rank(&graph, &question, path)).collect();
        assert_eq!(given, expected, "{graph:?} {question:?}");
        expected.last().map_or(0, |path| path.length.1)
    });
}
