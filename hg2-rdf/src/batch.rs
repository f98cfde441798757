//! What the input layer hands to the store: some statements, over their own small dictionary.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A term's number within one [`Batch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LocalId(u32);

impl LocalId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Statements in no particular order, perhaps repeated.
///
/// A term is held as its canonical N-Triples text, so two terms are equal exactly when their bytes
/// are. Only valid terms go in, so text that [`find`](Batch::find) knows needs no further check.
pub(crate) struct Batch {
    /// Each term's id and length, and then its text. With all three side by side, a look-up
    /// misses the cache once less.
    records: Vec<u8>,
    /// Where each term's record starts.
    starts: Vec<u32>,
    /// A hash and a record's start. With the hash kept, growing does not read the text again.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
    statements: Vec<[LocalId; 4]>,
}

const HEADER_BYTES: usize = 8;

impl Batch {
    /// Stands for the default graph. Its text is empty.
    pub(crate) const DEFAULT_GRAPH: LocalId = LocalId(0);

    /// The size at which a batch must be handed over, well inside what `starts` can address.
    pub(crate) const MAX_BYTES: usize = 1 << 30;

    pub(crate) fn new() -> Self {
        Self {
            records: vec![0; HEADER_BYTES],
            starts: vec![0],
            table: HashTable::new(),
            hasher: RandomState::default(),
            statements: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn find(&self, term: &[u8]) -> Option<LocalId> {
        self.find_hashed(term, self.hasher.hash_one(term) as u32)
    }

    #[inline]
    fn find_hashed(&self, term: &[u8], hash: u32) -> Option<LocalId> {
        let is_it = |&(other, start): &(u32, u32)| other == hash && self.record(start).1 == term;
        self.table.find(spread(hash), is_it).map(|&(_, start)| self.record(start).0)
    }

    pub(crate) fn intern(&mut self, term: &[u8]) -> LocalId {
        let hash = self.hasher.hash_one(term) as u32;
        self.find_hashed(term, hash).unwrap_or_else(|| {
            let (id, start) = (self.term_count() as u32, self.records.len() as u32);
            self.records.extend_from_slice(bytemuck::bytes_of(&[id, term.len() as u32]));
            self.records.extend_from_slice(term);
            self.starts.push(start);
            self.table.insert_unique(spread(hash), (hash, start), |&(hash, _)| spread(hash));
            LocalId(id)
        })
    }

    #[inline]
    fn record(&self, start: u32) -> (LocalId, &[u8]) {
        let (header, rest) = self.records[start as usize..].split_at(HEADER_BYTES);
        let [id, length]: [u32; 2] = bytemuck::pod_read_unaligned(header);
        (LocalId(id), &rest[..length as usize])
    }

    /// Adds a statement: subject, predicate, object and graph.
    #[inline]
    pub(crate) fn push(&mut self, statement: [LocalId; 4]) {
        self.statements.push(statement);
    }

    #[inline]
    pub(crate) fn term(&self, id: LocalId) -> &[u8] {
        self.record(self.starts[id.index()]).1
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = LocalId> + use<> {
        (0..self.term_count() as u32).map(LocalId)
    }

    pub(crate) fn term_count(&self) -> usize {
        self.starts.len()
    }

    pub(crate) fn statements(&self) -> &[[LocalId; 4]] {
        &self.statements
    }

    /// Roughly the memory in use.
    pub(crate) fn bytes(&self) -> usize {
        self.records.len() + 20 * self.term_count() + size_of_val(self.statements.as_slice())
    }
}

/// The table reads both ends of a 64-bit hash.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
