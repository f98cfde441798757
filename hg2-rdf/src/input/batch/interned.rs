//! Statements, and each of their terms once.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use super::table::Table;
use crate::prefetch::prefetch;

/// Most of a look-up is the wait for a slot of the table, and then for a term's text. So many are
/// prepared together, and their waits overlap.
pub(in crate::input) const AHEAD: usize = 32;

/// A term's number within one [`Batch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LocalId(u32);

impl LocalId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a term lies in one [`Batch`].
#[derive(Clone, Copy)]
pub(crate) struct Record(u32);

/// The hash that one [`Batch`] gives a term's text.
#[derive(Clone, Copy, Default)]
pub(in crate::input) struct Key(u32);

/// Statements in no particular order, perhaps repeated.
///
/// A term is held as its canonical N-Triples text, so two terms are equal exactly when their bytes
/// are. Only valid terms go in, so text that [`find`](Batch::find) knows needs no further check.
pub(crate) struct Batch {
    /// Each term's id and length, and then its text. With all three side by side, a look-up
    /// misses the cache once less.
    records: Vec<u8>,
    term_count: u32,
    table: Table,
    hasher: RandomState,
    statements: Vec<[LocalId; 4]>,
}

const HEADER_BYTES: usize = 8;
/// What the table takes for a term, in the mean.
const TABLE_BYTES: usize = 24;

impl Batch {
    /// Stands for the default graph. Its text is empty.
    pub(crate) const DEFAULT_GRAPH: LocalId = LocalId(0);

    pub(crate) fn new() -> Self {
        Self {
            records: vec![0; HEADER_BYTES],
            term_count: 1,
            table: Table::new(),
            hasher: RandomState::default(),
            statements: Vec::new(),
        }
    }

    /// Keeps the memory, which costs more to get than to fill.
    pub(super) fn clear(&mut self) {
        self.records.truncate(HEADER_BYTES);
        self.term_count = 1;
        self.table.clear();
        self.statements.clear();
    }

    /// Hashes a term, and begins to fetch its slot.
    #[inline]
    pub(in crate::input) fn key(&self, term: &[u8]) -> Key {
        let mut hasher = self.hasher.build_hasher();
        hasher.write(term);
        let hash = hasher.finish() as u32;
        self.table.prefetch(hash);
        Key(hash)
    }

    /// Begins to fetch the term that `key` most likely stands for.
    #[inline]
    pub(in crate::input) fn prepare(&self, key: Key) {
        if let Some(start) = self.table.find(key.0, |_| true) {
            self.prefetch(Record(start));
        }
    }

    /// Begins to fetch a term, of which most lie across two cache lines.
    #[inline]
    pub(crate) fn prefetch(&self, record: Record) {
        let bytes = &self.records[record.0 as usize..];
        prefetch(bytes);
        prefetch(bytes.get(56..).unwrap_or(bytes));
    }

    #[inline]
    pub(in crate::input) fn find(&self, term: &[u8], key: Key) -> Option<LocalId> {
        let start = self.table.find(key.0, |start| self.term(Record(start)).1 == term)?;
        Some(self.term(Record(start)).0)
    }

    /// The id of a term, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, term: &[u8]) -> LocalId {
        self.intern_by(term, self.key(term))
    }

    #[inline]
    pub(in crate::input) fn intern_by(&mut self, term: &[u8], key: Key) -> LocalId {
        if term.is_empty() {
            return Self::DEFAULT_GRAPH;
        }
        self.find(term, key).unwrap_or_else(|| {
            let header = [self.term_count, term.len() as u32];
            self.table.insert(key.0, self.records.len() as u32);
            self.records.extend_from_slice(bytemuck::bytes_of(&header));
            self.records.extend_from_slice(term);
            self.term_count += 1;
            LocalId(header[0])
        })
    }

    /// Adds a statement: subject, predicate, object and graph.
    #[inline]
    pub(in crate::input) fn push(&mut self, statement: [LocalId; 4]) {
        self.statements.push(statement);
    }

    #[inline]
    pub(crate) fn term(&self, record: Record) -> (LocalId, &[u8]) {
        let (header, rest) = self.records[record.0 as usize..].split_at(HEADER_BYTES);
        let [id, length]: [u32; 2] = bytemuck::pod_read_unaligned(header);
        (LocalId(id), &rest[..length as usize])
    }

    /// Every term but the default graph.
    pub(crate) fn records(&self) -> impl Iterator<Item = Record> {
        let mut start = HEADER_BYTES;
        (1..self.term_count).map(move |_| {
            let record = Record(start as u32);
            start += HEADER_BYTES + self.term(record).1.len();
            record
        })
    }

    /// One more than the highest id.
    pub(crate) fn term_count(&self) -> usize {
        self.term_count as usize
    }

    pub(crate) fn statements(&self) -> &[[LocalId; 4]] {
        &self.statements
    }

    /// Roughly the memory in use.
    pub(super) fn bytes(&self) -> usize {
        self.records.len()
            + TABLE_BYTES * self.term_count()
            + size_of_val(self.statements.as_slice())
    }
}
