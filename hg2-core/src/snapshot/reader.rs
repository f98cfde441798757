use std::fmt;
use std::fs::File;
use std::ops::Range;
use std::path::Path;

use bytemuck::pod_read_unaligned;
use bytes::Bytes;
use serde::de::DeserializeOwned;
use xxhash_rust::xxh3::xxh3_64;

use super::layout::{Entry, HEADER_BYTES, Header, RecordHead, encoding};
use super::{Kind, Section, SnapshotError, map};

/// An open snapshot, as it was committed when it was opened. Clones share the bytes.
///
/// Opening checks the header, the table and the log. A section's content is checked by
/// [`decode`](Snapshot::decode) and [`verify`](Snapshot::verify), so what
/// [`section`](Snapshot::section) returns may be damaged.
#[derive(Clone)]
pub struct Snapshot {
    bytes: Bytes,
    header: Header,
    sections: Vec<Extent>,
    records: Vec<Bytes>,
}

/// Where a section lies.
#[derive(Clone)]
struct Extent {
    name: String,
    range: Range<usize>,
    checksum: u64,
}

impl Snapshot {
    /// Maps the file at `path`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SnapshotError> {
        Self::from_file(&File::open(path)?)
    }

    /// Takes a snapshot that is in memory.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, SnapshotError> {
        let header = Header::parse(&bytes)?;
        let length = header.committed(bytes.len() as u64)?;
        Self::new(header, Bytes::from(bytes).slice(..length as usize))
    }

    /// Maps a file that is open.
    pub fn from_file(file: &File) -> Result<Self, SnapshotError> {
        let (header, length) = Header::read(file)?;
        Self::new(header, map::map(file, length)?)
    }

    fn new(header: Header, bytes: Bytes) -> Result<Self, SnapshotError> {
        let damaged = |part: &str| SnapshotError::Damaged(part.into());
        let table = within(header.table_start.get(), header.table_end.get(), bytes.len())
            .filter(|table| table.start >= HEADER_BYTES && header.matches(&bytes[table.clone()]))
            .ok_or_else(|| damaged("its header or its table of sections"))?;
        let sections = parse_table(&bytes[table.clone()], table.start)
            .ok_or_else(|| damaged("its table of sections"))?;
        let records = parse_log(bytes.slice(table.end..))?;
        Ok(Self { bytes, header, sections, records })
    }

    /// What the snapshot holds.
    pub fn kind(&self) -> Kind {
        Kind(self.header.kind)
    }

    /// The committed length in bytes, with the log.
    pub fn size(&self) -> u64 {
        self.bytes.len() as u64
    }

    /// The bytes that the log takes.
    pub fn log_size(&self) -> u64 {
        self.size() - self.header.table_end.get()
    }

    /// The sections' names, in the order in which they were written.
    pub fn section_names(&self) -> impl Iterator<Item = &str> {
        self.sections.iter().map(|section| section.name.as_str())
    }

    /// A checksum of all the sections. The log does not change it.
    pub fn checksum(&self) -> u64 {
        self.header.checksum.get()
    }

    /// Reads the log, oldest record first.
    pub fn records<T: DeserializeOwned>(&self) -> Result<Vec<T>, SnapshotError> {
        let read = |(before, bytes): (usize, &Bytes)| decoded(bytes).ok_or_else(|| in_log(before));
        self.records.iter().enumerate().map(read).collect()
    }

    /// A section's bytes, in place and unchecked.
    pub fn section(&self, name: &str) -> Result<Section, SnapshotError> {
        Ok(Section(self.bytes.slice(self.find(name)?.range.clone())))
    }

    /// Checks and reads a section that [`Writer::encode`](super::Writer::encode) wrote.
    pub fn decode<T: DeserializeOwned>(&self, name: &str) -> Result<T, SnapshotError> {
        decoded(self.checked(self.find(name)?)?).ok_or_else(|| SnapshotError::in_section(name))
    }

    /// Checks every byte that opening did not.
    pub fn verify(&self) -> Result<(), SnapshotError> {
        if !self.header.slots_are_sound() {
            return Err(SnapshotError::Damaged("its header".into()));
        }
        let mut end = HEADER_BYTES;
        for section in &self.sections {
            if self.bytes[end..section.range.start].iter().any(|&padding| padding != 0) {
                return Err(SnapshotError::in_section(&section.name));
            }
            self.checked(section)?;
            end = section.range.end;
        }
        Ok(())
    }

    fn find(&self, name: &str) -> Result<&Extent, SnapshotError> {
        let found = self.sections.iter().find(|section| section.name == name);
        found.ok_or_else(|| SnapshotError::Damaged(format!("its table, which lacks `{name}`")))
    }

    fn checked(&self, section: &Extent) -> Result<&[u8], SnapshotError> {
        let bytes = &self.bytes[section.range.clone()];
        if xxh3_64(bytes) != section.checksum {
            return Err(SnapshotError::in_section(&section.name));
        }
        Ok(bytes)
    }
}

impl fmt::Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Snapshot");
        fields.field("kind", &self.kind()).field("size", &self.size()).finish_non_exhaustive()
    }
}

fn decoded<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    let (value, length) = bincode::serde::decode_from_slice(bytes, encoding()).ok()?;
    (length == bytes.len()).then_some(value)
}

fn in_log(records_before: usize) -> SnapshotError {
    SnapshotError::Damaged(format!("record {} of its log", records_before + 1))
}

fn within(start: u64, end: u64, limit: usize) -> Option<Range<usize>> {
    (start <= end && end <= limit as u64).then_some(start as usize..end as usize)
}

/// Sections lie in the table's order, between the header and the table.
fn parse_table(table: &[u8], table_start: usize) -> Option<Vec<Extent>> {
    let mut end = HEADER_BYTES;
    let mut sections = Vec::new();
    for row in table.chunks(size_of::<Entry>()) {
        let entry: Entry = bytemuck::try_pod_read_unaligned(row).ok()?;
        let start = entry.start.get();
        let range = within(start, start.checked_add(entry.length.get())?, table_start)
            .filter(|range| range.start >= end)?;
        end = range.end;
        let name = str::from_utf8(&entry.name).ok()?.trim_end_matches('\0').to_owned();
        sections.push(Extent { name, range, checksum: entry.checksum.get() });
    }
    Some(sections)
}

fn parse_log(mut log: Bytes) -> Result<Vec<Bytes>, SnapshotError> {
    const HEAD: usize = size_of::<RecordHead>();
    let mut records = Vec::new();
    while !log.is_empty() {
        let record = log.get(..HEAD).map(pod_read_unaligned).and_then(|head: RecordHead| {
            let range =
                within(HEAD as u64, head.length.get().checked_add(HEAD as u64)?, log.len())?;
            Some(log.slice(range)).filter(|record| RecordHead::of(record) == head)
        });
        let record = record.ok_or_else(|| in_log(records.len()))?;
        log = log.slice(HEAD + record.len()..);
        records.push(record);
    }
    Ok(records)
}
