//! Arrays of integers that take just the bits they need.

use std::io;
use std::ops::Range;

use hg2_core::snapshot::{Section, Snapshot, SnapshotError};

use crate::spill::{Shelf, Spool};

/// A read-only array of `len` values from zero to `max`, least significant bit first.
///
/// Whatever the bytes hold, a value never passes `max`. That is what makes a damaged snapshot
/// safe to read without checking it first.
#[derive(Clone, Default)]
pub(crate) struct Packed {
    bytes: Section,
    len: usize,
    max: u64,
    width: u32,
}

fn width(max: u64) -> u32 {
    u64::BITS - max.leading_zeros()
}

impl Packed {
    pub(crate) fn open(
        snapshot: &Snapshot,
        name: &str,
        len: u64,
        max: u64,
    ) -> Result<Self, SnapshotError> {
        let (bytes, width) = (snapshot.section(name)?, width(max));
        let words = len.checked_mul(width.into()).map(|bits| bits / 64 + 2);
        if width > 56 || words.map(|words| 8 * words) != Some(bytes.len() as u64) {
            return Err(SnapshotError::in_section(name));
        }
        Ok(Self { bytes, len: len as usize, max, width })
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The value at `index`. Past the end it is meaningless, but still no more than `max`.
    #[inline]
    pub(crate) fn get(&self, index: usize) -> u64 {
        self.value_in(self.bits_from(index))
    }

    /// At least 57 bits, from the start of a value.
    #[inline]
    fn bits_from(&self, index: usize) -> u64 {
        let bit = index * self.width as usize;
        let word = self.bytes.get(bit / 8..bit / 8 + 8).and_then(<[u8]>::first_chunk);
        word.map_or(0, |word| u64::from_le_bytes(*word) >> (bit % 8))
    }

    #[inline]
    fn value_in(&self, bits: u64) -> u64 {
        (bits & ((1 << self.width) - 1)).min(self.max)
    }

    /// For an array of starts: the rows that belong to `key`.
    #[inline]
    pub(crate) fn span(&self, key: usize) -> Range<usize> {
        if key + 1 >= self.len {
            return 0..0;
        }
        if self.width > 28 {
            return self.get(key) as usize..self.get(key + 1) as usize;
        }
        // One load holds both ends.
        let word = self.bits_from(key);
        self.value_in(word) as usize..self.value_in(word >> self.width) as usize
    }

    /// The part of `within`, which must be sorted, that holds `value`.
    #[inline]
    pub(crate) fn equal_range(&self, within: Range<usize>, value: u64) -> Range<usize> {
        let start = partition_point(within.clone(), |at| self.get(at) < value);
        start..self.run_end(start..within.end, value)
    }

    /// Where the values pass `value`. It gallops, since most runs are short.
    #[inline]
    pub(crate) fn run_end(&self, Range { mut start, end }: Range<usize>, value: u64) -> usize {
        let mut stride = 1;
        while start + stride <= end && self.get(start + stride - 1) <= value {
            start += stride;
            stride *= 2;
        }
        partition_point(start..end.min(start + stride - 1), |at| self.get(at) <= value)
    }
}

/// The first index in `range` for which `is_before` is false.
#[inline]
pub(crate) fn partition_point(
    range: Range<usize>,
    mut is_before: impl FnMut(usize) -> bool,
) -> usize {
    let Range { start: mut low, end: mut high } = range;
    while low < high {
        let middle = low + (high - low) / 2;
        if is_before(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

pub(crate) struct PackedWriter {
    spool: Spool,
    width: u32,
    pending: u64,
    pending_bits: u32,
}

impl PackedWriter {
    pub(crate) fn new(shelf: &Shelf, max: u64) -> Self {
        Self { spool: shelf.spool(), width: width(max), pending: 0, pending_bits: 0 }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, value: u64) -> io::Result<()> {
        self.pending |= value << self.pending_bits;
        self.pending_bits += self.width;
        if self.pending_bits >= 64 {
            self.spool.put(&self.pending.to_le_bytes())?;
            self.pending_bits -= 64;
            self.pending = value >> (self.width - self.pending_bits);
        }
        Ok(())
    }

    /// Ends with a spare word, so that every value can be read with one eight-byte load.
    pub(crate) fn finish(mut self) -> io::Result<Spool> {
        self.spool.put(&u128::from(self.pending).to_le_bytes())?;
        Ok(self.spool)
    }
}

/// Writes where each key's rows start, given the key of each row in ascending order.
pub(crate) struct StartsWriter {
    starts: PackedWriter,
    next_key: u64,
    rows: u64,
}

impl StartsWriter {
    pub(crate) fn new(shelf: &Shelf, max_rows: u64) -> Self {
        Self { starts: PackedWriter::new(shelf, max_rows), next_key: 0, rows: 0 }
    }

    #[inline]
    pub(crate) fn push(&mut self, key: u64) -> io::Result<()> {
        while self.next_key <= key {
            self.starts.push(self.rows)?;
            self.next_key += 1;
        }
        self.rows += 1;
        Ok(())
    }

    pub(crate) fn finish(mut self, keys: u64) -> io::Result<Spool> {
        self.push(keys)?;
        self.starts.finish()
    }
}
