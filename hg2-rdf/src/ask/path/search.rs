//! One search between stops: which layers to try, and the query for each.

use std::cell::RefCell;
use std::ops::ControlFlow;

use foldhash::HashSet;
use hg2_core::read::{Step, Stop};
use hg2_traverse::path::{Mode, Outcome, Path, Pattern, Query, Searcher, Select};
use hg2_traverse::{Budget, Stopped};
use smallvec::{SmallVec, smallvec};

use super::PathOptions;
use super::property_path::Test;
use crate::answer::Status;
use crate::ask::{AskError, Layers};
use crate::terrain::{Terrain, ViewLayers};

pub(super) struct Search<'a, T> {
    pub(super) terrain: &'a T,
    pub(super) options: &'a PathOptions,
    pub(super) pattern: Option<&'a Pattern<Test>>,
    pub(super) budget: Budget,
    pub(super) wants_legs: bool,
}

pub(super) enum Goal {
    Stop(Stop),
    Nearest(HashSet<Stop>),
}

impl Goal {
    pub(super) fn ends(&self, from: Stop) -> SmallVec<[Stop; 2]> {
        match *self {
            Self::Stop(to) => smallvec![from, to],
            Self::Nearest(_) => smallvec![from],
        }
    }
}

impl<T: Terrain> Search<'_, T> {
    /// Tries each of the layers in turn, until one has an answer or a limit is reached.
    pub(super) fn run(
        &self,
        from: Stop,
        goal: &Goal,
        visit: &mut dyn FnMut(Path<T::Link>) -> ControlFlow<()>,
    ) -> Result<(ViewLayers, Outcome), AskError> {
        let (terrain, budget, ends) = (self.terrain, &self.budget, goal.ends(from));
        let is_wanted =
            |stop| matches!(goal, Goal::Nearest(all) if stop != from && all.contains(&stop));
        let query = self.refine(match *goal {
            Goal::Stop(to) => Query::between(from, to),
            Goal::Nearest(_) => Query::nearest(from, &is_wanted),
        });
        if let Some(model) = self.options.model {
            let ends =
                ends[..].try_into().map_err(|_| AskError::Conflict("--model", "--to-class"))?;
            let view = terrain.model_view(model, ends).ok_or(AskError::NeedsRdf("--model"))?;
            let outcome = with_searcher(|it| it.find_each(&view, &query, budget, visit))?;
            return Ok((ViewLayers::Flat, undamaged(outcome)?));
        }
        let mut last = (ViewLayers::Both, Outcome::default());
        for layers in self.attempts(&ends) {
            let is_detour = layers == ViewLayers::Schema && self.is_detour(&ends);
            let layers = if is_detour { ViewLayers::Data } else { layers };
            let view = terrain.view(layers, &ends);
            let mut visit_if_sound = |path| match terrain.check(&view) {
                Ok(()) => visit(path),
                Err(_) => ControlFlow::Break(()),
            };
            let outcome =
                with_searcher(|it| it.find_each(&view, &query, budget, &mut visit_if_sound))?;
            terrain.check(&view)?;
            last = (layers, undamaged(outcome)?);
            if Status::of(&last.1) != Status::None {
                break;
            }
        }
        Ok(last)
    }

    fn attempts(&self, ends: &[Stop]) -> SmallVec<[ViewLayers; 4]> {
        let scope = &self.options.scope;
        let layers = match scope.layers {
            Layers::Auto if self.pattern.is_some() => Layers::Flat,
            layers => layers,
        };
        let chains: &[ViewLayers] = match ends {
            [from, to] if from != to && scope.directed => &[ViewLayers::Up],
            [from, to] if from != to => &[ViewLayers::Up, ViewLayers::Down],
            _ => &[],
        };
        let is_graph_node = |&end| self.terrain.is_graph_node(end);
        layers.attempts(chains, ends.len() == 2 && ends.iter().all(is_graph_node))
    }

    fn refine<'q>(&'q self, query: Query<'q, T::Link>) -> Query<'q, T::Link> {
        let PathOptions { select, limit, parallel, mode, cycle, ref scope, .. } = *self.options;
        let query = query.select(select).parallel(parallel).cycle(cycle).legs(self.wants_legs);
        let query = limit.into_iter().fold(query, Query::limit);
        // Without these, the only loopless path from a stop to itself has no steps.
        let may_loop = cycle || self.pattern.is_some() || !matches!(select, Select::Cheapest(_));
        let mode = mode.or((!may_loop).then_some(Mode::Acyclic));
        let query = mode.into_iter().fold(query, Query::mode);
        let query = scope.max_steps.into_iter().fold(query, Query::max_steps);
        let passes = |test: &Test, step: &Step<T::Link>| {
            self.terrain.property_of(step).is_some_and(|property| test.passes(property))
        };
        self.pattern.into_iter().fold(query, |query, pattern| query.matching(pattern, passes))
    }

    /// Whether `auto` is to pass over the schema, since that joins two classes only by a long way
    /// round its top, as it does "physicist" and "violin", and the data in half the steps.
    fn is_detour(&self, ends: &[Stop]) -> bool {
        const LONG: usize = 8;
        let scope = &self.options.scope;
        let (&[from, to], Layers::Auto, None) = (ends, scope.layers, scope.max_steps) else {
            return false;
        };
        let query = Query::between(from, to).select(Select::Any).legs(false);
        let steps = |layers| {
            let view = self.terrain.view(layers, ends);
            let found = with_searcher(|it| it.find(&view, &query, &self.budget)).ok()?;
            Some(found.paths.first()?.stops.len() - 1)
        };
        let is_short = |long| steps(ViewLayers::Data).is_some_and(|short| 2 * short <= long);
        steps(ViewLayers::Schema).is_some_and(|steps| steps >= LONG && is_short(steps))
    }
}

fn undamaged(outcome: Outcome) -> Result<Outcome, AskError> {
    if outcome.stopped == Some(Stopped::Damaged) { Err(AskError::Damaged) } else { Ok(outcome) }
}

/// Lends this thread's searcher, whose memory lasts from one question to the next. A question that
/// is asked from inside another gets its own.
fn with_searcher<T>(work: impl FnOnce(&mut Searcher) -> T) -> T {
    thread_local! {
        static SEARCHER: RefCell<Searcher> = RefCell::default();
    }
    SEARCHER.with(|searcher| match searcher.try_borrow_mut() {
        Ok(mut searcher) => work(&mut searcher),
        Err(_) => work(&mut Searcher::default()),
    })
}
