//! The store in the `directed-hypergraph` model: from subject and predicate to object.

use std::sync::OnceLock;

use hg2_core::read::{Hyperedges, StepKind, Stop};

use super::RdfTerrain;
use crate::ask::AskError;
use crate::store::{Pattern, Triple};

pub(crate) struct StatementHyperedges<'a> {
    terrain: &'a RdfTerrain<'a>,
    /// The first statement that the search needed a weight for, and found none.
    unweighted: OnceLock<Triple>,
}

impl<'a> StatementHyperedges<'a> {
    pub(crate) fn new(terrain: &'a RdfTerrain<'a>) -> Self {
        Self { terrain, unweighted: OnceLock::new() }
    }

    /// Fails if a search met something that makes its answer void.
    pub(crate) fn check(&self) -> Result<(), AskError> {
        self.unweighted.get().map_or(Ok(()), |&triple| Err(self.terrain.missing_weight(triple)))
    }
}

impl Hyperedges for StatementHyperedges<'_> {
    type Link = Triple;

    fn stop_count(&self) -> usize {
        self.terrain.store.term_count()
    }

    fn needing(&self, stop: Stop, mut visit: impl FnMut(Triple)) {
        let (RdfTerrain { store, filters, .. }, id) = (self.terrain, stop.into());
        let as_predicate = store.matching(Pattern::ANY.predicate(id));
        let statements = (store.matching(Pattern::ANY.subject(id)))
            .chain(as_predicate.filter(|it| it.triple.subject != id));
        let mut last = None;
        for triple in statements.filter(|&it| filters.allow_graph_of(it)).map(|it| it.triple) {
            let is_allowed =
                filters.allow_predicate(triple.predicate) && filters.allow_stop(triple.object);
            if last.replace(triple) != Some(triple) && is_allowed {
                visit(triple);
            }
        }
    }

    fn head(&self, triple: Triple, mut visit: impl FnMut(Stop)) {
        visit(triple.subject.into());
        if triple.predicate != triple.subject {
            visit(triple.predicate.into());
        }
    }

    fn tail(&self, triple: Triple, mut visit: impl FnMut(Stop)) {
        visit(triple.object.into());
    }

    fn weight(&self, triple: Triple) -> f64 {
        let (RdfTerrain { store, costs, .. }, ends) =
            (self.terrain, [triple.subject, triple.object]);
        let cost = costs.of(store, StepKind::Hyperedge, triple, ends);
        cost.inspect_err(|_| _ = self.unweighted.set(triple)).unwrap_or(1.0)
    }
}
