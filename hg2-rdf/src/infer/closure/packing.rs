//! Writes a sorted set of statements as indexes, with no comparison sort.

use std::io::{self, Cursor};

use hg2_core::snapshot::{Snapshot, SnapshotError, Writer};

use super::grouping::grouped;
use crate::spill::{Scratch, Shelf};
use crate::store::index::{IndexWriter, Order, Shape};
use crate::store::inferred::{INFERENCE, INFERRED, Summary};
use crate::store::{KIND, Sections, Statements, TermId, Triple};

/// A snapshot of nothing but the inferred sections. `parts` are in order, one after another.
pub(super) fn pack(
    parts: &[Vec<Triple>],
    terms: usize,
    summary: &Summary,
    scratch: &Scratch,
) -> Result<Snapshot, SnapshotError> {
    let (shape, sections) = indexes(parts, terms, &Shelf::new(scratch))?;
    let bytes = sections.iter().map(|(_, spool)| spool.len() as usize).sum::<usize>();
    let mut writer = Writer::new(Cursor::new(Vec::with_capacity(bytes + (1 << 16))), KIND)?;
    writer.encode(INFERENCE, summary)?;
    writer.encode(&Statements::shape_section(INFERRED), &shape)?;
    for (name, spool) in sections {
        writer.section(&name, spool.reader())?;
    }
    Snapshot::from_bytes(writer.finish()?.into_inner())
}

fn indexes(parts: &[Vec<Triple>], terms: usize, shelf: &Shelf) -> io::Result<(Shape, Sections)> {
    let mut ranks = vec![0; terms];
    for part in parts {
        part.iter().for_each(|triple| ranks[triple.predicate.index()] = 1);
    }
    let mut predicates = Vec::new();
    for (rank, id) in ranks.iter_mut().zip(0..).filter(|(is_used, _)| **is_used == 1) {
        *rank = predicates.len() as u32;
        predicates.push(TermId(id));
    }
    let rows = parts.iter().map(Vec::len).sum::<usize>() as u64;
    let shape =
        Shape { terms: terms as u32, predicates, row_bound: rows, rows, ..Shape::default() };

    let rank = |triple: &Triple| ranks[triple.predicate.index()];
    let write = |order, parts: &[Vec<Triple>]| {
        let mut index = IndexWriter::new(shelf, order, &shape);
        for part in parts {
            for triple in part {
                index.push([triple.subject.0, rank(triple), triple.object.0, 0])?;
            }
        }
        index.finish(INFERRED)
    };
    let (by_subject, (by_predicate, by_object)) = rayon::join(
        || write(Order::Spog, parts),
        || {
            let parts = [grouped(parts, shape.predicates.len(), |it| rank(it) as usize)];
            rayon::join(
                || write(Order::Psog, &parts),
                || write(Order::Opsg, &[grouped(&parts, terms, |it| it.object.index())]),
            )
        },
    );
    let all = [by_subject?, by_object?, by_predicate?, write(Order::Gspo, &[])?];
    Ok((shape, all.into_iter().flatten().collect()))
}
