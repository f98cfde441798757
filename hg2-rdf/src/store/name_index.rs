//! The labels and IRIs, in the order of their folded names.
//!
//! Only ids are stored, about three bytes a name. A look-up is a binary search that folds the few
//! terms which it passes.

use std::io;

use hg2_core::snapshot::{Snapshot, SnapshotError};
use xxhash_rust::xxh3::xxh3_64;

use super::dictionary::Dictionary;
use super::packed::{Packed, PackedWriter, partition_point};
use super::{Roles, Sections, TermId};
use crate::spill::{Scratch, Shelf, Sorter};
use crate::term::fold_name_of;

const NAMES: &str = "names";

#[derive(Clone)]
pub(super) struct NameIndex(Packed);

impl NameIndex {
    pub(super) fn open(snapshot: &Snapshot, terms: u32, len: u64) -> Result<Self, SnapshotError> {
        if len > terms.into() {
            return Err(SnapshotError::in_section(NAMES));
        }
        Packed::open(snapshot, NAMES, len, terms.saturating_sub(1).into()).map(Self)
    }

    pub(super) fn look_up(
        &self,
        dictionary: &Dictionary,
        start: &str,
        whole: bool,
    ) -> impl Iterator<Item = TermId> {
        let free_bits = if whole { 0 } else { 32 + 8 * 8usize.saturating_sub(start.len()) };
        let wanted = key(start) >> free_bits;
        let id = |at| TermId(self.0.get(at) as u32);
        let mut name = String::new();
        let mut key_at = |at| {
            fold_name_of(&dictionary.text(id(at)), &mut name);
            key(&name) >> free_bits
        };
        let first = partition_point(0..self.0.len(), |at| key_at(at) < wanted);
        // Few terms share a name, so the end is sought from the start, in strides that double.
        let (mut low, mut high) = (first, first);
        while high < self.0.len() && key_at(high) <= wanted {
            (low, high) = (high + 1, 2 * high - first + 1);
        }
        let end = partition_point(low..high.min(self.0.len()), |at| key_at(at) <= wanted);
        (first..end).map(id)
    }
}

/// The first eight bytes, so that names which begin alike lie together, and a hash of the whole.
fn key(name: &str) -> u128 {
    let mut start = [0; 8];
    start.iter_mut().zip(name.bytes()).for_each(|(slot, byte)| *slot = byte);
    u128::from(u64::from_be_bytes(start)) << 32 | u128::from(xxh3_64(name.as_bytes()) as u32)
}

/// Whether a term has a name to be found by.
pub(crate) fn is_named(text: &str, roles: Roles) -> bool {
    roles.contains(Roles::LABEL) || text.starts_with('<') && !text.starts_with("<<")
}

pub(crate) struct NameIndexWriter {
    sorter: Sorter,
    name: String,
    len: u64,
}

impl NameIndexWriter {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self { sorter: Sorter::new(scratch), name: String::new(), len: 0 }
    }

    pub(crate) fn offer(&mut self, id: TermId, text: &str, roles: Roles) -> io::Result<()> {
        if !is_named(text, roles) {
            return Ok(());
        }
        fold_name_of(text, &mut self.name);
        self.len += 1;
        self.sorter.push(key(&self.name) << 32 | u128::from(id.0))
    }

    /// Also gives the number of names.
    pub(crate) fn finish(self, shelf: &Shelf, terms: u32) -> io::Result<(Sections, u64)> {
        let mut ids = PackedWriter::new(shelf, terms.saturating_sub(1).into());
        self.sorter.drain(|entry| ids.push((entry as u32).into()))?;
        Ok((vec![(NAMES.into(), ids.finish()?)], self.len))
    }
}
