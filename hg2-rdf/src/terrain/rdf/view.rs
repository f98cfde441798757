//! The read trait, over [`steps`](super::steps) or, where they serve, the store's links.

use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::{Step, StepKind, Stop, View, Way};

use super::steps::RdfView;
use super::subdivided::Subdivided;
use crate::store::{Pattern, Roles, TermId, Triple};
use crate::terrain::{Terrain, ViewLayers};

impl RdfView<'_> {
    /// Whether going `way` takes the links that leave a stop, and those that arrive at it.
    #[inline]
    fn sides(&self, way: Way) -> [bool; 2] {
        match way {
            Way::Forward => [self.along, self.against],
            Way::Backward => [self.against, self.along],
        }
    }

    /// How many steps the statements that going `way` reads at `id` can give.
    #[inline(never)]
    fn rows(&self, id: TermId, way: Way) -> usize {
        let rows = |is_read: bool, pattern| {
            if is_read { self.terrain.matching(pattern).map(|it| it.bound()).sum() } else { 0 }
        };
        let ([leaving, arriving], connects) = (self.sides(way), self.may_connect(id));
        let is_property =
            self.layers == ViewLayers::Both && self.store.roles(id).contains(Roles::PROPERTY);
        let own = rows(leaving, Pattern::ANY.subject(id)) + rows(arriving, Pattern::ANY.object(id));
        own * (1 + usize::from(connects))
            + 2 * rows(arriving && is_property, Pattern::ANY.predicate(id))
            + self.entries_to(id).len()
    }
}

impl View for RdfView<'_> {
    type Link = Triple;

    #[inline]
    fn stop_count(&self) -> usize {
        self.store.term_count()
    }

    #[inline]
    fn is_directed(&self) -> bool {
        self.along != self.against
    }

    #[inline]
    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<Triple>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if !self.is_open(stop.into()) {
            return Continue(());
        }
        self.touching(stop.into(), self.sides(way), |step, leaves| {
            visit(if leaves == (way == Way::Forward) { step } else { step.flipped() })
        })
    }

    #[inline]
    fn is_passable(&self, stop: Stop) -> bool {
        let id = TermId::from(stop);
        !self.store.roles(id).intersects(self.barred) && self.terrain.filters.allow_stop(id)
    }

    #[inline]
    fn degree(&self, stop: Stop) -> u32 {
        self.store.degree(stop.into())
    }

    #[inline]
    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.store.compare(a.into(), b.into())
    }

    fn compare_links(&self, a: Triple, b: Triple) -> Ordering {
        let mut parts = a.terms().into_iter().zip(b.terms());
        let by_text =
            parts.find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| self.store.compare(a, b));
        self.terrain.is_inferred(a).cmp(&self.terrain.is_inferred(b)).then(by_text)
    }

    #[inline]
    fn has_unit_costs(&self) -> bool {
        self.terrain.costs.are_plain()
            && self.layers != ViewLayers::Both
            && self.entries.iter().all(|entry| entry.kind == StepKind::NodeConnector)
    }

    #[inline]
    fn neighbours(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.is_plain {
            return self.store.links(stop.into()).try_for_each(|id| visit(id.into(), 1.0));
        } else if self.is_plain_in_both {
            return self.neighbours_in_both(stop.into(), visit);
        }
        self.steps(stop, way, |step| visit(step.far_end(way), step.cost))
    }

    #[inline(always)]
    fn fan(&self, stop: Stop, way: Way) -> usize {
        let id = TermId::from(stop);
        if self.is_within_links {
            self.store.links(id).len()
        } else if self.is_plain_in_both {
            self.fan_in_both(id)
        } else {
            self.rows(id, way)
        }
    }

    #[inline]
    fn prefetch(&self, stop: Stop, _: Way) {
        if self.is_plain {
            self.store.prefetch_links(stop.into());
        }
    }

    fn subdivided(&self) -> Option<impl View> {
        self.is_plain_in_both.then(|| Subdivided::new(self))?
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Triple>)) {
        if self.along {
            self.links_between(from.into(), to.into(), &mut visit);
        }
        if self.against {
            self.links_between(to.into(), from.into(), |step| visit(step.flipped()));
        }
    }

    fn cheapest_first(&self, mut visit: impl FnMut(Stop, Stop, f64) -> ControlFlow<()>) -> bool {
        let Some(runs) = self.runs() else { return false };
        let _ = (runs.iter())
            .try_for_each(|run| self.ends_in(run, |a, b| visit(a.into(), b.into(), run.cost)));
        true
    }
}
