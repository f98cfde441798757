//! The two models in which predicates are stops, as views for a path search.
//!
//! A step goes from term to term, over as many of the model's edges as lie between:
//!
//! | Model | Subject to object | Subject to predicate | Predicate to object |
//! |---|---|---|---|
//! | bipartite | 2 | 2, unless directed | 2 |
//! | LDM-3N | 2 | 1 | never: a terminal edge follows only its own initial edge |

use std::cmp::Ordering;
use std::ops::ControlFlow;

use hg2_core::read::{Step, StepKind, Stop, View, Way};

use super::Model;
use crate::store::{Pattern, Store, TermId, Triple};

const SUBJECT: usize = 0;
const PREDICATE: usize = 1;
const OBJECT: usize = 2;

/// The places in a statement that a step joins, and its cost.
type Join = (usize, usize, f64);

pub(crate) struct ModelView<'a> {
    store: &'a Store,
    joins: &'static [Join],
    is_directed: bool,
    ends: [Stop; 2],
}

impl<'a> ModelView<'a> {
    /// `model` is [`Model::Bipartite`] or [`Model::Ldm3n`].
    pub(crate) fn new(store: &'a Store, model: Model, is_directed: bool, ends: [Stop; 2]) -> Self {
        const BIPARTITE: &[Join] =
            &[(SUBJECT, OBJECT, 2.0), (PREDICATE, OBJECT, 2.0), (SUBJECT, PREDICATE, 2.0)];
        let joins = match model {
            Model::Ldm3n => &[(SUBJECT, OBJECT, 2.0), (SUBJECT, PREDICATE, 1.0)],
            _ if is_directed => &BIPARTITE[..2],
            _ => BIPARTITE,
        };
        Self { store, joins, is_directed, ends }
    }

    /// Each join that a search going `way` can take, with the places of its near and far ends.
    fn sides(&self, way: Way) -> impl Iterator<Item = (Join, [usize; 2], bool)> {
        let both = self.joins.iter().flat_map(|&join| [(join, false), (join, true)]);
        both.filter(|&(_, reversed)| !(reversed && self.is_directed)).map(
            move |(join, reversed)| {
                let is_from_first = reversed == (way == Way::Backward);
                (join, if is_from_first { [join.0, join.1] } else { [join.1, join.0] }, reversed)
            },
        )
    }

    fn matching(
        &self,
        pattern: Pattern,
        (from, to, cost): Join,
        reversed: bool,
    ) -> impl Iterator<Item = Step<Triple>> {
        let is_open = |stop| self.is_passable(stop) || self.ends.contains(&stop);
        let kind = if from + to == SUBJECT + OBJECT {
            StepKind::Hyperedge
        } else {
            StepKind::EdgeConnector
        };
        let step = move |link: Triple| {
            let [from, to] = [from, to].map(|place| link.terms()[place].into());
            let step = Step { from, to, kind, cost, link, reversed: false };
            if reversed { step.flipped() } else { step }
        };
        self.store
            .triples(pattern)
            .map(step)
            .filter(move |step| is_open(step.from) && is_open(step.to))
    }
}

fn with(pattern: Pattern, place: usize, stop: Stop) -> Pattern {
    [Pattern::subject, Pattern::predicate, Pattern::object][place](pattern, TermId::from(stop))
}

impl View for ModelView<'_> {
    type Link = Triple;

    fn stop_count(&self) -> usize {
        self.store.term_count()
    }

    fn is_directed(&self) -> bool {
        self.is_directed
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<Triple>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.sides(way).try_for_each(|(join, [near, _], reversed)| {
            self.matching(with(Pattern::ANY, near, stop), join, reversed).try_for_each(&mut visit)
        })
    }

    fn is_passable(&self, stop: Stop) -> bool {
        !self.store.roles(stop.into()).is_literal()
    }

    /// A predicate is as much of a hub as it has statements.
    fn degree(&self, stop: Stop) -> u32 {
        let uses = self.store.matching(Pattern::ANY.predicate(stop.into())).bound();
        self.store.degree(stop.into()).saturating_add(u32::try_from(uses).unwrap_or(u32::MAX))
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.store.compare(a.into(), b.into())
    }

    fn fan(&self, stop: Stop, way: Way) -> usize {
        let rows = |near| self.store.matching(with(Pattern::ANY, near, stop)).bound();
        self.sides(way).map(|(_, [near, _], _)| rows(near)).sum()
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Triple>)) {
        for (join, [near, far], reversed) in self.sides(Way::Forward) {
            let pattern = with(with(Pattern::ANY, near, from), far, to);
            self.matching(pattern, join, reversed).for_each(&mut visit);
        }
    }
}
