//! A view over a damaged snapshot may contradict itself. A search must still end, without a panic.

use std::cmp::Ordering;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use hg2_core::read::{Step, Stop, View, Way};
use hg2_traverse::path::{Query, Searcher, Select};
use hg2_traverse::{Budget, Stopped};

use super::expression::{Expression, has_label};
use super::variants::random_question;
use crate::multigraph::Multigraph;

/// Each of its methods may answer from another graph, with more stops than it admits to.
struct Damaged {
    sources: [Multigraph; 5],
    stop_count: usize,
    claims: [bool; 2],
    calls: AtomicUsize,
}

impl Damaged {
    fn source(&self, method: usize, stop: Stop) -> Option<&Multigraph> {
        assert!(self.calls.fetch_add(1, Relaxed) < 1_000_000, "the search does not end");
        Some(&self.sources[method]).filter(|graph| stop.index() < graph.stop_count())
    }
}

impl View for Damaged {
    type Link = usize;

    fn stop_count(&self) -> usize {
        self.stop_count
    }

    fn is_directed(&self) -> bool {
        self.claims[0]
    }

    fn has_unit_costs(&self) -> bool {
        self.claims[1]
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        visit: impl FnMut(Step<usize>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let source = self.source(way as usize, stop);
        source.map_or(ControlFlow::Continue(()), |graph| graph.steps(stop, way, visit))
    }

    fn neighbours(
        &self,
        stop: Stop,
        way: Way,
        visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let source = self.source(2, stop);
        source.map_or(ControlFlow::Continue(()), |graph| graph.neighbours(stop, way, visit))
    }

    fn fan(&self, stop: Stop, way: Way) -> usize {
        self.source(3, stop).map_or(usize::MAX, |graph| graph.fan(stop, way))
    }

    fn steps_between(&self, from: Stop, to: Stop, visit: impl FnMut(Step<usize>)) {
        if let Some(graph) = self.source(4, from) {
            graph.steps_between(from, to, visit);
        }
    }

    fn subdivided(&self) -> Option<impl View> {
        let graph = &self.sources[2];
        (self.claims[0] && graph.stop_count() >= self.stop_count).then(|| graph.clone())
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.sources[0].is_passable(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        [0, 1, u32::MAX][stop.index() % 3]
    }

    fn compare(&self, _: Stop, _: Stop) -> Ordering {
        Ordering::Equal
    }
}

#[test]
fn searches_end_on_views_that_contradict_themselves() {
    let (mut searcher, mut noticed) = (Searcher::default(), 0);
    for seed in 0..6000 {
        let rng = &mut Rng::with_seed(seed);
        let mut graph = Multigraph::random(rng, 5, 7);
        if rng.u8(..4) == 0 {
            graph.links[0].2 = [f64::NAN, f64::INFINITY, f64::MAX][rng.usize(..3)];
        }
        let source =
            |_| if rng.u8(..3) == 0 { Multigraph::random(rng, 7, 7) } else { graph.clone() };
        let view = Damaged {
            sources: std::array::from_fn(source),
            stop_count: graph.stop_count() - usize::from(rng.u8(..5) == 0),
            claims: [rng.bool(), rng.bool()],
            calls: AtomicUsize::new(0),
        };
        let [from, to] = [0, 1].map(|end| Stop(graph.ends[end]));
        let pattern = Expression::random(rng, 2).pattern();
        let mut query = if rng.u8(..5) == 0 {
            Query::nearest(from, &|stop| stop.0 % 2 == 1)
        } else {
            random_question(rng, &graph, None).apply(Query::between(from, to))
        };
        if rng.bool() {
            query = query.matching(&pattern, has_label);
        }
        let found = searcher.find(&view, &query, &Budget::default()).unwrap();
        let any = Query::between(from, to).select(Select::Any);
        let any = searcher.find(&view, &any, &Budget::default()).unwrap();
        noticed += usize::from(found.stopped.or(any.stopped) == Some(Stopped::Damaged));
    }
    assert!(noticed > 0);
}
