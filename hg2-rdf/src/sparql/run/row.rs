//! The bindings of the solution that is being built.

use super::{Flow, Next};
use crate::sparql::dataset::Active;
use crate::sparql::plan::{Place, Slot};
use crate::sparql::table::Cell;
use crate::store::TermId;

#[derive(Clone)]
pub(super) struct Row(Box<[std::cell::Cell<Cell>]>);

/// Where a node runs.
#[derive(Clone, Copy)]
pub(super) struct Frame<'f> {
    pub(super) row: &'f Row,
    /// Inside `EXISTS`, the row that is being tested. Its bindings count as constants.
    pub(super) pinned: Option<&'f Row>,
    pub(super) graph: Active,
}

impl Row {
    pub(super) fn new(slots: usize) -> Self {
        Self(vec![std::cell::Cell::new(None); slots].into())
    }

    #[inline]
    pub(super) fn get(&self, slot: Slot) -> Cell {
        self.0[slot.0 as usize].get()
    }

    #[inline]
    pub(super) fn at(&self, place: Place) -> Cell {
        match place {
            Place::Term(id) => Some(id),
            Place::Slot(slot) => self.get(slot),
        }
    }

    #[inline]
    pub(super) fn set(&self, slot: Slot, cell: Cell) {
        self.0[slot.0 as usize].set(cell);
    }

    /// If the places can have these terms, calls `next` while they do.
    #[inline]
    pub(super) fn with(
        &self,
        bindings: impl IntoIterator<Item = (Place, TermId)>,
        next: Next<'_>,
    ) -> Flow {
        let mut bound = smallvec::SmallVec::<[Slot; 8]>::new();
        let agrees = bindings.into_iter().all(|(place, id)| match (self.at(place), place) {
            (None, Place::Slot(slot)) => {
                self.set(slot, Some(id));
                bound.push(slot);
                true
            }
            (given, _) => given == Some(id),
        });
        let flow = if agrees { next() } else { Ok(()) };
        bound.iter().for_each(|&slot| self.set(slot, None));
        flow
    }

    /// Like [`with`](Self::with), for cells that may be unbound.
    pub(super) fn with_cells(
        &self,
        cells: impl Iterator<Item = (Slot, Cell)>,
        next: Next<'_>,
    ) -> Flow {
        self.with(cells.filter_map(|(slot, cell)| Some((Place::Slot(slot), cell?))), next)
    }
}

impl Frame<'_> {
    pub(super) fn is_pinned(self, slot: Slot) -> bool {
        self.pinned.is_some_and(|pinned| pinned.get(slot).is_some())
    }

    /// Whether `slot` is bound as a variable, and not as a constant.
    pub(super) fn has_joined(self, slot: Slot) -> bool {
        self.row.get(slot).is_some() && !self.is_pinned(slot)
    }
}
