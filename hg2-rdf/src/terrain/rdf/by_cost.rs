//! Every step in the order of cost, without a sort. Costs mostly go by predicate, and the store
//! keeps each predicate's statements together.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::StepKind;

use super::steps::{Nature, RdfView};
use crate::store::{Pattern, TermId};
use crate::terrain::ViewLayers;

/// The steps of one kind that one predicate's statements give.
pub(super) struct Run {
    predicate: TermId,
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
        let mut runs = Vec::new();
        for &predicate in self.store.predicates() {
            let kinds: &[_] = match self.nature(predicate) {
                None => &[],
                Some(Nature::Data) if self.layers == ViewLayers::Both => {
                    &[StepKind::Hyperedge, StepKind::EdgeConnector]
                }
                Some(Nature::Data) => &[StepKind::Hyperedge],
                Some(Nature::Type) => &[StepKind::NodeConnector, StepKind::GraphEdge],
                Some(Nature::Schema) => &[StepKind::GraphEdge],
            };
            for &kind in kinds {
                let cost = self.terrain.costs.of_every(self.store, kind, predicate)?;
                runs.push(Run { predicate, kind, cost });
            }
        }
        runs.sort_by(|a, b| {
            a.cost.total_cmp(&b.cost).then(self.store.compare(a.predicate, b.predicate))
        });
        Some(runs)
    }

    /// Visits the ends of each step of `run`.
    #[inline]
    pub(super) fn ends_in(
        &self,
        run: &Run,
        mut visit: impl FnMut(TermId, TermId) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let pattern = Pattern::ANY.predicate(run.predicate);
        self.statements(
            pattern,
            |_| true,
            |triple, nature| {
                let steps = match run.kind {
                    // By far the commonest, so it is spared looking its cost up again.
                    StepKind::Hyperedge => {
                        let is_step = self.is_open(triple.object) && self.is_open(triple.subject);
                        return if is_step {
                            visit(triple.subject, triple.object)
                        } else {
                            Continue(())
                        };
                    }
                    StepKind::EdgeConnector => [
                        self.subject_connector(triple, nature),
                        self.object_connector(triple, nature),
                    ],
                    _ => [self.own_step(triple, nature).filter(|step| step.kind == run.kind), None],
                };
                steps
                    .into_iter()
                    .flatten()
                    .try_for_each(|step| visit(step.from.into(), step.to.into()))
            },
        )
    }
}
