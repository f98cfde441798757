//! The bytes of the header, the table and a record. All integers are little-endian.

use std::fs::File;
use std::io::{Read, Seek};

use bincode::config::{Config, standard};
use bytemuck::{Pod, Zeroable, bytes_of, pod_read_unaligned};
use xxhash_rust::xxh3::xxh3_64;

use super::SnapshotError;

/// The first bytes of every snapshot. Like PNG's, they show a transfer that changed line ends.
pub const MAGIC: [u8; 8] = *b"\x89HG2\r\n\x1a\n";

pub(super) const VERSION: u32 = 1;
pub(super) const ALIGNMENT: u64 = 64;
pub(super) const HEADER_BYTES: usize = size_of::<Header>();
pub(super) const SLOT_OFFSETS: [u64; 2] = [40, 56];
pub(super) const ENCODED_LIMIT: usize = 1 << 31;

/// Integers have a fixed width so that the limit counts the same bytes on writing and on reading.
pub(super) fn encoding() -> impl Config {
    standard().with_fixed_int_encoding().with_limit::<ENCODED_LIMIT>()
}

/// Four bytes that say what a snapshot holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub [u8; 4]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Le64([u8; 8]);

impl Le64 {
    pub(super) fn new(value: u64) -> Self {
        Self(value.to_le_bytes())
    }

    pub(super) fn get(self) -> u64 {
        u64::from_le_bytes(self.0)
    }

    fn checksum(bytes: &[u8]) -> Self {
        Self::new(xxh3_64(bytes))
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Header {
    magic: [u8; 8],
    version: [u8; 4],
    pub(super) kind: [u8; 4],
    pub(super) table_start: Le64,
    pub(super) table_end: Le64,
    /// Of the fields above, followed by the table.
    pub(super) checksum: Le64,
    slots: [Slot; 2],
}

impl Header {
    pub(super) fn new(kind: Kind, table_start: u64, table: &[u8]) -> Self {
        let table_end = table_start + table.len() as u64;
        let mut header = Self {
            magic: MAGIC,
            version: VERSION.to_le_bytes(),
            kind: kind.0,
            table_start: Le64::new(table_start),
            table_end: Le64::new(table_end),
            checksum: Le64::new(0),
            slots: [Slot::new(table_end); 2],
        };
        header.checksum = header.checksum_with(table);
        header
    }

    /// The header of a file, and its committed length.
    pub(super) fn read(mut file: &File) -> Result<(Self, u64), SnapshotError> {
        let mut start = Vec::with_capacity(HEADER_BYTES);
        file.rewind()?;
        file.take(HEADER_BYTES as u64).read_to_end(&mut start)?;
        let header = Self::parse(&start)?;
        Ok((header, header.committed(file.metadata()?.len())?))
    }

    /// The header in the first bytes of a file, however few there are.
    pub(super) fn parse(start: &[u8]) -> Result<Self, SnapshotError> {
        if !start.starts_with(&MAGIC) {
            return Err(SnapshotError::NotASnapshot);
        }
        let header: Self =
            start.get(..HEADER_BYTES).map(pod_read_unaligned).ok_or(SnapshotError::CutOff {
                expected: HEADER_BYTES as u64,
                found: start.len() as u64,
            })?;
        match u32::from_le_bytes(header.version) {
            found if found > VERSION => Err(SnapshotError::Newer { found, supported: VERSION }),
            _ => Ok(header),
        }
    }

    pub(super) fn matches(&self, table: &[u8]) -> bool {
        self.checksum == self.checksum_with(table)
    }

    fn checksum_with(&self, table: &[u8]) -> Le64 {
        let fields = &bytes_of(self)[..std::mem::offset_of!(Self, checksum)];
        Le64::checksum(&[fields, table].concat())
    }

    /// The committed length of a file that has `found` bytes.
    ///
    /// A commit writes one slot after the other, so a crash spoils at most one, and the longer of
    /// the sound ones is right.
    pub(super) fn committed(&self, found: u64) -> Result<u64, SnapshotError> {
        match self.slots.iter().filter_map(Slot::length).max() {
            None => Err(SnapshotError::Damaged("its header".into())),
            Some(expected) if expected > found => Err(SnapshotError::CutOff { expected, found }),
            Some(length) => Ok(length),
        }
    }

    pub(super) fn slots_are_sound(&self) -> bool {
        self.slots.iter().all(|slot| slot.length().is_some())
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Slot {
    length: Le64,
    checksum: Le64,
}

impl Slot {
    pub(super) fn new(length: u64) -> Self {
        Self { length: Le64::new(length), checksum: Le64::checksum(&length.to_le_bytes()) }
    }

    fn length(&self) -> Option<u64> {
        (self.checksum == Le64::checksum(&self.length.0)).then(|| self.length.get())
    }
}

/// A row of the table.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Entry {
    /// UTF-8, padded with zeros.
    pub(super) name: [u8; 40],
    pub(super) start: Le64,
    pub(super) length: Le64,
    pub(super) checksum: Le64,
}

/// What comes before each record of the log.
#[derive(Clone, Copy, PartialEq, Eq, Pod, Zeroable)]
#[repr(C)]
pub(super) struct RecordHead {
    pub(super) length: Le64,
    checksum: Le64,
}

impl RecordHead {
    pub(super) fn of(record: &[u8]) -> Self {
        Self { length: Le64::new(record.len() as u64), checksum: Le64::checksum(record) }
    }
}
