//! The data layer as a plain undirected graph: for each resource, the others that a data statement
//! joins it to, once each. Literals, types, vocabulary and loops are left out, so the commonest
//! search reads nothing that it cannot use.

use std::io;

use hg2_core::snapshot::{Section, Snapshot, SnapshotError};

use super::packed::{Packed, StartsWriter};
use super::{Sections, TermId};
use crate::spill::{Scratch, Shelf, Sorter};

const STARTS: &str = "links.starts";
const TARGETS: &str = "links.targets";

#[derive(Clone)]
pub(super) struct Links {
    starts: Packed,
    /// Whole 32-bit words, since this array is the search's inner loop.
    targets: Section,
}

impl Links {
    pub(super) fn open(snapshot: &Snapshot, terms: u32, rows: u64) -> Result<Self, SnapshotError> {
        let starts = Packed::open(snapshot, STARTS, u64::from(terms) + 1, rows.saturating_mul(2))?;
        Ok(Self { starts, targets: snapshot.section(TARGETS)? })
    }

    /// Little-endian ids, which damage may have put out of range.
    #[inline]
    pub(super) fn of(&self, id: TermId) -> &[[u8; 4]] {
        self.targets.as_chunks().0.get(self.starts.span(id.index())).unwrap_or_default()
    }
}

pub(crate) struct LinksWriter(Sorter<u64>);

impl LinksWriter {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self(Sorter::new(scratch))
    }

    #[inline]
    pub(crate) fn join(&mut self, a: TermId, b: TermId) -> io::Result<()> {
        self.0.push(u64::from(a.0) << 32 | u64::from(b.0))?;
        self.0.push(u64::from(b.0) << 32 | u64::from(a.0))
    }

    pub(crate) fn finish(self, shelf: &Shelf, terms: u32, rows: u64) -> io::Result<Sections> {
        let (mut starts, mut targets) = (StartsWriter::new(shelf, 2 * rows), shelf.spool());
        self.0.drain(|link| {
            starts.push(link >> 32)?;
            targets.put(&(link as u32).to_le_bytes())
        })?;
        let starts = starts.finish(terms.into())?;
        Ok(Sections::from([(STARTS.into(), starts), (TARGETS.into(), targets)]))
    }
}
