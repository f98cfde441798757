//! Sorts the statements into their four indexes.

use std::io;

use super::row_sorter::RowSorter;
use crate::spill::{Scratch, Shelf};
use crate::store::index::{IndexWriter, Order, Row, Shape};
use crate::store::{ASSERTED, Sections, TermId, Triple};

/// The statements, on their way into the index of one order.
pub(super) struct Unsorted {
    order: Order,
    rows: RowSorter,
}

impl Unsorted {
    pub(super) fn new(scratch: &Scratch, order: Order, shape: &Shape) -> Self {
        Self { order, rows: RowSorter::new(scratch, order, shape) }
    }

    /// Takes rows in any order, with repeats.
    #[inline]
    pub(super) fn push(&mut self, row: Row) -> io::Result<()> {
        self.rows.push(row)
    }

    /// Writes the index, and shows `visit` each distinct row in its order.
    pub(super) fn index(
        self,
        shape: &Shape,
        shelf: &Shelf,
        mut visit: impl FnMut(Row) -> io::Result<()>,
    ) -> io::Result<Sections> {
        let mut index = IndexWriter::new(shelf, self.order, shape);
        self.rows.drain(|row| index.push(row).and_then(|()| visit(row)))?;
        index.finish(ASSERTED)
    }
}

/// What the pass by subject gives.
pub(super) struct BySubject {
    pub(super) index: Sections,
    pub(super) rows: u64,
    pub(super) rows_in_named_graphs: u64,
    /// The rows by predicate and by graph. They sort in one pass, since they come by subject.
    pub(super) others: [Unsorted; 2],
}

/// Writes the index by subject, and shows `visit` each distinct statement in that order.
pub(super) fn index_subjects(
    by_subject: Unsorted,
    shape: &Shape,
    scratch: &Scratch,
    shelf: &Shelf,
    mut visit: impl FnMut(Triple) -> io::Result<()>,
) -> io::Result<BySubject> {
    let [mut by_predicate, mut by_graph] =
        [Order::Psog, Order::Gspo].map(|order| Unsorted::new(scratch, order, shape));
    let (mut rows, mut rows_in_named_graphs) = (0, 0);
    let index = by_subject.index(shape, shelf, |row| {
        rows += 1;
        by_predicate.push(row)?;
        if row[3] != 0 {
            rows_in_named_graphs += 1;
            by_graph.push(row)?;
        }
        visit(triple(shape, row))
    })?;
    Ok(BySubject { index, rows, rows_in_named_graphs, others: [by_predicate, by_graph] })
}

#[inline]
pub(super) fn triple(shape: &Shape, [subject, predicate, object, _]: Row) -> Triple {
    Triple::new(TermId(subject), shape.predicates[predicate as usize], TermId(object))
}
