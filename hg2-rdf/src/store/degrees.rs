//! How many statements join each term to other resources. Ties between paths are broken by it.

use std::io;

use hg2_core::snapshot::{Snapshot, SnapshotError};

use super::packed::{Packed, PackedWriter};
use super::{Sections, TermId};
use crate::spill::{Shelf, Spool};

const DEGREES: &str = "terms.degrees";

#[derive(Clone)]
pub(super) struct Degrees(Packed);

impl Degrees {
    pub(super) fn open(snapshot: &Snapshot, terms: u32, max: u32) -> Result<Self, SnapshotError> {
        Packed::open(snapshot, DEGREES, terms.into(), max.into()).map(Self)
    }

    /// Zero for a term that came after the load.
    #[inline]
    pub(super) fn of(&self, id: TermId) -> u32 {
        if id.index() < self.0.len() { self.0.get(id.index()) as u32 } else { 0 }
    }
}

/// Counts terms that come in ascending order, without an array of them all.
pub(crate) struct Tally {
    counts: Spool,
    current: u32,
    count: u32,
    max: u32,
}

impl Tally {
    pub(crate) fn new(shelf: &Shelf) -> Self {
        Self { counts: shelf.spool(), current: 0, count: 0, max: 0 }
    }

    #[inline]
    pub(crate) fn add(&mut self, id: TermId) -> io::Result<()> {
        self.advance_to(id.0)?;
        self.count = self.count.saturating_add(1);
        Ok(())
    }

    #[inline]
    fn advance_to(&mut self, id: u32) -> io::Result<()> {
        while self.current < id {
            self.max = self.max.max(self.count);
            self.counts.put(&std::mem::take(&mut self.count).to_le_bytes())?;
            self.current += 1;
        }
        Ok(())
    }

    /// Adds up the tallies of subjects and of objects. Also gives a bound on the sums.
    pub(crate) fn sum(
        mut both: [Self; 2],
        shelf: &Shelf,
        terms: u32,
    ) -> io::Result<(Sections, u32)> {
        both.iter_mut().try_for_each(|tally| tally.advance_to(terms))?;
        let max = both[0].max.saturating_add(both[1].max);
        let mut sums = PackedWriter::new(shelf, max.into());
        let [mut left, mut right] = both.each_ref().map(|tally| tally.counts.reader());
        while let (Some(a), Some(b)) = (left.record()?, right.record()?) {
            sums.push(u32::from_le_bytes(a).saturating_add(u32::from_le_bytes(b)).into())?;
        }
        Ok((vec![(DEGREES.into(), sums.finish()?)], max))
    }
}
