//! Every step in the order of cost, without a sort. Costs mostly go by predicate, and the store
//! keeps each predicate's statements together.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::{Step, StepKind};

use super::steps::Nature;
use super::view::RdfView;
use crate::store::{Pattern, TermId, Triple};
use crate::terrain::ViewLayers;

/// The steps of one kind that one predicate's statements give.
pub(super) struct Run {
    predicate: TermId,
    nature: Nature,
    /// The loaded terms below it are all impassable.
    least_object: TermId,
    kind: StepKind,
    pub(super) cost: f64,
}

impl RdfView<'_> {
    /// The runs that hold all steps, cheapest first, if each has just one cost.
    pub(super) fn runs(&self) -> Option<Vec<Run>> {
        if self.terrain.inferred.is_some()
            || !matches!(self.layers, ViewLayers::Data | ViewLayers::Both | ViewLayers::Flat)
        {
            return None;
        }
        // Literals sort first, so one comparison passes over their statements.
        let has_literals = !self.barred.is_literal();
        let least_object = if has_literals { TermId(0) } else { self.store.place_of("<") };
        let mut runs = Vec::new();
        for &predicate in self.store.predicates() {
            let Some(nature) = self.nature(predicate) else { continue };
            let kinds: &[_] = match nature {
                Nature::Data if self.layers == ViewLayers::Both => {
                    &[StepKind::Hyperedge, StepKind::EdgeConnector]
                }
                Nature::Data => &[StepKind::Hyperedge],
                Nature::Type => &[StepKind::NodeConnector, StepKind::GraphEdge],
                Nature::Schema => &[StepKind::GraphEdge],
            };
            for &kind in kinds {
                let cost = self.terrain.costs.of_every(self.store, kind, predicate)?;
                runs.push(Run { predicate, nature, least_object, kind, cost });
            }
        }
        runs.sort_by(|a, b| {
            a.cost.total_cmp(&b.cost).then(self.store.compare(a.predicate, b.predicate))
        });
        Some(runs)
    }

    /// Visits the ends of each step of `run`, and perhaps some pairs that are not both passable.
    #[inline]
    pub(super) fn ends_in(
        &self,
        run: &Run,
        mut visit: impl FnMut(TermId, TermId) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut offer = |step: Option<Step<Triple>>| {
            step.map_or(Continue(()), |step| visit(step.from.into(), step.to.into()))
        };
        match run.kind {
            // By far the commonest, so it is spared looking its ends and its cost up.
            StepKind::Hyperedge => self.triples(run, |it| visit(it.subject, it.object)),
            StepKind::EdgeConnector => self.triples(run, |triple| {
                offer(self.subject_connector(triple, run.nature))?;
                offer(self.object_connector(triple, run.nature))
            }),
            kind => self.triples(run, |triple| {
                offer(self.own_step(triple, run.nature).filter(|step| step.kind == kind))
            }),
        }
    }

    /// Visits the statements of a run's predicate that pass the filters and may give a step.
    #[inline]
    fn triples(
        &self,
        &Run { predicate, least_object, .. }: &Run,
        mut visit: impl FnMut(Triple) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        match self
            .store
            .pairs(predicate, least_object)
            .filter(|_| self.terrain.filters.allow_all_graphs())
        {
            Some(mut pairs) => pairs.try_for_each(|[s, o]| visit(Triple::new(s, predicate, o))),
            None => self.statements(Pattern::ANY.predicate(predicate), |_| true, |it, _| visit(it)),
        }
    }
}
