//! [`both`](super::both) layers at unit costs, so that a search can go breadth first.
//!
//! Only edge connectors cost 2. Each property gets two extra stops to halve them: an *entrance*,
//! from its members to it, and an *exit*, from it to its members. The two sides of a search mostly
//! meet at one of those, and then neither has to list a property's tens of thousands of members.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::{Step, StepKind, Stop, View, Way};

use super::both::Next;
use super::view::RdfView;
use crate::store::{Pattern, Roles, TermId};

/// The work of finding a term's rows, and of reading one, where following a link is 1.
const FINDING_ROWS: usize = 64;
const READING_ROW: usize = 4;

pub(super) struct Subdivided<'a> {
    view: &'a RdfView<'a>,
    term_count: usize,
    /// In the order of their text, which after an update is not that of their ids.
    predicates: &'a [TermId],
}

/// A stop, as a search that goes one way meets it.
enum Place {
    Term(TermId),
    /// Halfway from the members to their property.
    Before(TermId),
    /// Halfway from the property to its members.
    Behind(TermId),
}

impl<'a> Subdivided<'a> {
    /// `None` if the extra stops cannot be numbered.
    pub(super) fn new(view: &'a RdfView<'a>) -> Option<Self> {
        let (term_count, predicates) = (view.store.term_count(), view.store.predicates());
        let subdivided = Self { view, term_count, predicates };
        u32::try_from(subdivided.stop_count()).is_ok().then_some(subdivided)
    }

    /// The entrance of `property` going forward, and its exit going backward.
    #[inline]
    fn before(&self, property: TermId, way: Way) -> Option<Stop> {
        let rank =
            self.predicates.binary_search_by(|&it| self.view.store.compare(it, property)).ok()?;
        Some(Stop((self.term_count + 2 * rank + way as usize) as u32))
    }

    #[inline]
    fn place(&self, stop: Stop, way: Way) -> Place {
        match stop.index().checked_sub(self.term_count) {
            None => Place::Term(stop.into()),
            Some(extra) if extra % 2 == way as usize => Place::Before(self.predicates[extra / 2]),
            Some(extra) => Place::Behind(self.predicates[extra / 2]),
        }
    }
}

impl View for Subdivided<'_> {
    type Link = ();

    fn stop_count(&self) -> usize {
        self.term_count + 2 * self.predicates.len()
    }

    /// Or else an entrance would join two members at half the cost.
    fn is_directed(&self) -> bool {
        true
    }

    fn has_unit_costs(&self) -> bool {
        true
    }

    #[inline]
    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<()>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut step = |next: Option<Stop>| {
            let Some(next) = next else { return Continue(()) };
            let (from, to) = if way == Way::Forward { (stop, next) } else { (next, stop) };
            visit(Step {
                from,
                to,
                kind: StepKind::Hyperedge,
                cost: 1.0,
                link: (),
                reversed: false,
            })
        };
        match self.place(stop, way) {
            Place::Before(property) => step(Some(property.into())),
            Place::Behind(property) => self.view.members(property, |id| step(Some(id.into()))),
            Place::Term(id) => {
                self.view.next_to(id, |next| match next {
                    Next::Neighbour(id) => step(Some(id.into())),
                    Next::Property(property) => step(self.before(property, way)),
                })?;
                let is_property = self.view.store.roles(id).contains(Roles::PROPERTY);
                step(is_property.then(|| self.before(id, way.opposite())).flatten())
            }
        }
    }

    #[inline]
    fn fan(&self, stop: Stop, way: Way) -> usize {
        let store = self.view.store;
        match self.place(stop, way) {
            Place::Before(_) => 1,
            Place::Behind(id) => {
                2 * READING_ROW * store.matching(Pattern::ANY.predicate(id)).bound()
            }
            Place::Term(id) => {
                let each = if store.roles(id).is_graph_node() { READING_ROW } else { 1 };
                FINDING_ROWS + each * store.degree(id) as usize
            }
        }
    }
}
