//! Sorts a set of statements into its four indexes.

use std::io;

use crate::spill::{Scratch, Shelf, Sorter};
use crate::store::index::{IndexWriter, Order, Shape};
use crate::store::{Sections, Statement, TermId, Triple};

/// Takes statements in any order, with repeats.
pub(crate) struct Unsorted {
    scratch: Scratch,
    shape: Shape,
    by_subject: Sorter,
}

impl Unsorted {
    /// `predicates` is in ascending order, and has every predicate that will be pushed.
    pub(crate) fn new(scratch: &Scratch, terms: u32, predicates: Vec<TermId>) -> Self {
        let shape = Shape { terms, predicates, ..Shape::default() };
        Self { scratch: scratch.clone(), shape, by_subject: Sorter::new(scratch) }
    }

    #[inline]
    pub(crate) fn push(&mut self, Statement { triple, graph }: Statement) -> io::Result<()> {
        let rank = self.shape.predicates.partition_point(|&other| other < triple.predicate) as u32;
        self.shape.row_bound += 1;
        self.shape.has_named_graphs |= graph.is_some();
        let row = [triple.subject.0, rank, triple.object.0, graph.map_or(0, |id| id.0 + 1)];
        self.by_subject.push(Order::Spog.key(row))
    }

    /// Writes the index by subject, and shows `visit` each distinct statement in that order.
    pub(crate) fn sort_by_subject(
        self,
        set: &'static str,
        shelf: &Shelf,
        mut visit: impl FnMut(Statement) -> io::Result<()>,
    ) -> io::Result<BySubject> {
        let Self { scratch, mut shape, by_subject } = self;
        let [mut by_object, mut by_predicate, mut by_graph] =
            [(); 3].map(|()| Sorter::new(&scratch));
        let mut index = IndexWriter::new(shelf, Order::Spog, &shape);
        by_subject.drain(|key| {
            let row = Order::Spog.row(key);
            index.push(row)?;
            by_object.push(Order::Opsg.key(row))?;
            by_predicate.push(Order::Psog.key(row))?;
            if row[3] != 0 {
                shape.rows_in_named_graphs += 1;
                by_graph.push(Order::Gspo.key(row))?;
            }
            visit(statement(&shape, row))
        })?;
        shape.rows = index.rows();
        let sections = index.finish(set)?;
        Ok(BySubject { set, shape, sections, by_object, by_predicate, by_graph })
    }
}

/// A set with one index written, and three to go.
pub(crate) struct BySubject {
    set: &'static str,
    pub(crate) shape: Shape,
    sections: Sections,
    by_object: Sorter,
    by_predicate: Sorter,
    by_graph: Sorter,
}

impl BySubject {
    /// Writes the other indexes, and shows `visit` each distinct statement in the order of objects.
    pub(crate) fn finish(
        self,
        shelf: &Shelf,
        mut visit: impl FnMut(Statement) -> io::Result<()> + Send,
    ) -> io::Result<(Sections, Shape)> {
        let Self { set, shape, mut sections, by_object, by_predicate, by_graph } = self;
        let write = |order: Order, sorter: Sorter, visit: &mut dyn FnMut(_) -> io::Result<()>| {
            let mut index = IndexWriter::new(shelf, order, &shape);
            sorter.drain(|key| index.push(order.row(key)).and_then(|()| visit(order.row(key))))?;
            index.finish(set)
        };
        let (objects, (predicates, graphs)) = rayon::join(
            || write(Order::Opsg, by_object, &mut |row| visit(statement(&shape, row))),
            || {
                rayon::join(
                    || write(Order::Psog, by_predicate, &mut |_| Ok(())),
                    || write(Order::Gspo, by_graph, &mut |_| Ok(())),
                )
            },
        );
        sections.extend([objects?, predicates?, graphs?].into_iter().flatten());
        Ok((sections, shape))
    }
}

#[inline]
fn statement(shape: &Shape, [subject, predicate, object, graph]: [u32; 4]) -> Statement {
    let triple = Triple::new(TermId(subject), shape.predicates[predicate as usize], TermId(object));
    Statement { triple, graph: graph.checked_sub(1).map(TermId) }
}
