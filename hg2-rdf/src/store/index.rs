//! One sorted order of a set of statements: where each key's rows start, and three packed columns.

use std::io;
use std::ops::Range;

use hg2_core::snapshot::{Snapshot, SnapshotError};
use serde::{Deserialize, Serialize};

use super::packed::{Packed, PackedWriter, StartsWriter};
use super::{Sections, TermId};
use crate::spill::Shelf;

/// A statement as the indexes hold it: the subject's id, the predicate's rank among predicates,
/// the object's id, and the graph's id plus one, or zero for the default graph.
pub(crate) type Row = [u32; 4];

/// The order in which an index sorts the parts of a [`Row`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Spog,
    Opsg,
    Psog,
    /// Holds only the statements of named graphs.
    Gspo,
}

impl Order {
    fn name(self) -> &'static str {
        match self {
            Self::Spog => "spog",
            Self::Opsg => "opsg",
            Self::Psog => "psog",
            Self::Gspo => "gspo",
        }
    }

    /// From the order of a row to this one.
    #[inline]
    pub(crate) fn arrange<T>(self, [s, p, o, g]: [T; 4]) -> [T; 4] {
        match self {
            Self::Spog => [s, p, o, g],
            Self::Opsg => [o, p, s, g],
            Self::Psog => [p, s, o, g],
            Self::Gspo => [g, s, p, o],
        }
    }

    /// From this order back to that of a row.
    #[inline]
    pub(crate) fn restore(self, parts: [u32; 4]) -> Row {
        match (self, parts) {
            (Self::Gspo, [g, s, p, o]) => [s, p, o, g],
            _ => self.arrange(parts),
        }
    }

    /// A number that sorts as `row` does in this order.
    #[inline]
    pub(crate) fn key(self, row: Row) -> u128 {
        self.arrange(row).into_iter().fold(0, |key, part| key << 32 | u128::from(part))
    }

    #[inline]
    pub(crate) fn row(self, key: u128) -> Row {
        self.restore([96, 64, 32, 0].map(|shift| (key >> shift) as u32))
    }
}

/// The counts that fix the length and the width of every array of a set of statements.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Shape {
    pub(crate) terms: u32,
    /// In ascending order.
    pub(crate) predicates: Vec<TermId>,
    /// The statements that were given, repeats included. It fixes the width of the starts, which
    /// are written before the repeats are known.
    pub(crate) row_bound: u64,
    pub(crate) rows: u64,
    pub(crate) has_named_graphs: bool,
    pub(crate) rows_in_named_graphs: u64,
}

impl Shape {
    /// The greatest value of each part, in `order`.
    pub(crate) fn maxima(&self, order: Order) -> [u64; 4] {
        let term = u64::from(self.terms).saturating_sub(1);
        let predicate = (self.predicates.len() as u64).saturating_sub(1);
        order.arrange([term, predicate, term, if self.has_named_graphs { term + 1 } else { 0 }])
    }
}

fn section_names(set: &str, order: Order) -> [String; 4] {
    ["starts", "1", "2", "3"].map(|part| format!("{set}.{}.{part}", order.name()))
}

#[derive(Clone)]
pub(super) struct Index {
    pub(super) order: Order,
    pub(super) starts: Packed,
    pub(super) columns: [Packed; 3],
}

impl Index {
    pub(super) fn open(
        snapshot: &Snapshot,
        set: &str,
        order: Order,
        shape: &Shape,
    ) -> Result<Self, SnapshotError> {
        let (names, maxima) = (section_names(set, order), shape.maxima(order));
        let rows = if order == Order::Gspo { shape.rows_in_named_graphs } else { shape.rows };
        let column = |at: usize| Packed::open(snapshot, &names[at], rows, maxima[at]);
        let starts = Packed::open(snapshot, &names[0], maxima[0] + 2, shape.row_bound)?;
        Ok(Self { order, starts, columns: [column(1)?, column(2)?, column(3)?] })
    }

    pub(super) fn len(&self) -> usize {
        self.columns[0].len()
    }

    #[inline]
    pub(super) fn span(&self, key: u32) -> Range<usize> {
        let span = self.starts.span(key as usize);
        span.start..span.end.min(self.len())
    }
}

pub(crate) struct IndexWriter {
    order: Order,
    keys: u64,
    starts: StartsWriter,
    columns: [PackedWriter; 3],
}

impl IndexWriter {
    pub(crate) fn new(shelf: &Shelf, order: Order, shape: &Shape) -> Self {
        let [last_key, maxima @ ..] = shape.maxima(order);
        let starts = StartsWriter::new(shelf, shape.row_bound);
        let columns = maxima.map(|max| PackedWriter::new(shelf, max));
        Self { order, keys: last_key + 1, starts, columns }
    }

    /// Adds a row that sorts after the last.
    #[inline]
    pub(crate) fn push(&mut self, row: Row) -> io::Result<()> {
        let [key, parts @ ..] = self.order.arrange(row);
        self.starts.push(key.into())?;
        self.columns.iter_mut().zip(parts).try_for_each(|(column, part)| column.push(part.into()))
    }

    pub(crate) fn finish(self, set: &str) -> io::Result<Sections> {
        let [a, b, c] = self.columns;
        let spools = [self.starts.finish(self.keys)?, a.finish()?, b.finish()?, c.finish()?];
        Ok(section_names(set, self.order).into_iter().zip(spools).collect())
    }
}
