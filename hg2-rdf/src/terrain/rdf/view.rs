//! The read trait, over [`steps`](super::steps) or, where they serve, the store's links.

use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Continue};
use std::sync::OnceLock;

use hg2_core::read::{Step, StepKind, Stop, View, Way};
use smallvec::SmallVec;

use super::RdfTerrain;
use super::subdivided::Subdivided;
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::terrain::{Terrain, ViewLayers};

/// The store as one search sees it.
pub(crate) struct RdfView<'a> {
    pub(super) terrain: &'a RdfTerrain<'a>,
    pub(super) store: &'a Store,
    pub(super) layers: ViewLayers,
    /// In ascending order.
    pub(super) ends: SmallVec<[TermId; 4]>,
    /// Where an "is a" chain begins.
    pub(super) bottom: Option<TermId>,
    /// The roles that keep a term from lying inside a path.
    pub(super) barred: Roles,
    /// Whether a step may follow its link, and whether it may run against it.
    pub(super) along: bool,
    pub(super) against: bool,
    /// Whether the store's links include all this view's neighbours, and whether they are exactly
    /// those, at a cost of 1.
    pub(super) is_within_links: bool,
    pub(super) is_plain: bool,
    /// Whether it has every step of both layers, at its usual cost.
    pub(super) is_plain_in_both: bool,
    /// Where only ends have connectors: those, in the order of their graph nodes. A class is then
    /// spared a look at each of its instances.
    pub(super) entries: Vec<Step<Triple>>,
    /// The first statement that the search needed a weight for, and found none.
    pub(super) unweighted: OnceLock<Triple>,
}

impl<'a> RdfView<'a> {
    pub(super) fn new(terrain: &'a RdfTerrain<'a>, layers: ViewLayers, given: &[Stop]) -> Self {
        let (store, scope) = (terrain.store, terrain.scope);
        let mut ends: SmallVec<_> = given.iter().map(|&stop| TermId::from(stop)).collect();
        let (bottom, along, against) = match layers {
            ViewLayers::Up => (ends.first().copied(), true, false),
            ViewLayers::Down => (ends.last().copied(), false, true),
            _ => (None, true, !scope.directed),
        };
        ends.sort_unstable();
        ends.dedup();
        let mut barred = Roles::empty();
        barred.set(Roles::LITERAL, !scope.through_literals);
        barred.set(Roles::VOCABULARY, !scope.through_vocabulary && layers != ViewLayers::Flat);
        let has_usual_stops = against
            && terrain.inferred.is_none()
            && barred == Roles::IMPASSABLE
            && ends.iter().all(|&end| !store.roles(end).intersects(barred));
        let is_usual = has_usual_stops && terrain.filters.are_off() && terrain.costs.are_plain();

        let (entries, unweighted) = Default::default();
        let mut view = Self {
            terrain,
            store,
            layers,
            ends,
            bottom,
            barred,
            along,
            against,
            is_within_links: has_usual_stops && layers == ViewLayers::Data,
            is_plain: is_usual && layers == ViewLayers::Data,
            is_plain_in_both: is_usual && layers == ViewLayers::Both,
            entries,
            unweighted,
        };
        if view.has_only_entries() {
            view.entries = view.find_entries();
        }
        view
    }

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
