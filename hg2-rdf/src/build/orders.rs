//! Sorts the statements into their four indexes.

use std::io;

use super::row_sorter::RowSorter;
use crate::spill::{Scratch, Shelf};
use crate::store::index::{IndexWriter, Order, Row, Shape};
use crate::store::{ASSERTED, Sections, Statement, TermId, Triple};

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

/// The three orders that are filled from the order of subjects.
pub(super) struct OtherOrders {
    pub(super) by_object: Unsorted,
    pub(super) by_predicate: Unsorted,
    pub(super) by_graph: Unsorted,
}

/// Writes the index by subject, shows `visit` each distinct statement in that order, and counts
/// them in `shape`.
pub(super) fn index_subjects(
    by_subject: Unsorted,
    shape: &mut Shape,
    scratch: &Scratch,
    shelf: &Shelf,
    mut visit: impl FnMut(Statement) -> io::Result<()>,
) -> io::Result<(Sections, OtherOrders)> {
    let [mut by_object, mut by_predicate, mut by_graph] =
        [Order::Opsg, Order::Psog, Order::Gspo].map(|order| Unsorted::new(scratch, order, shape));
    let (mut rows, mut rows_in_named_graphs) = (0, 0);
    let sections = by_subject.index(shape, shelf, |row| {
        rows += 1;
        by_object.push(row)?;
        by_predicate.push(row)?;
        if row[3] != 0 {
            rows_in_named_graphs += 1;
            by_graph.push(row)?;
        }
        visit(statement(shape, row))
    })?;
    (shape.rows, shape.rows_in_named_graphs) = (rows, rows_in_named_graphs);
    Ok((sections, OtherOrders { by_object, by_predicate, by_graph }))
}

#[inline]
pub(super) fn statement(shape: &Shape, [subject, predicate, object, graph]: Row) -> Statement {
    let triple = Triple::new(TermId(subject), shape.predicates[predicate as usize], TermId(object));
    Statement { triple, graph: graph.checked_sub(1).map(TermId) }
}
