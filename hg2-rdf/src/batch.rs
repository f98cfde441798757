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
    text: Vec<u8>,
    /// Term `i` is `text[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    /// Each entry keeps its hash, so that growing the table does not read the text again.
    table: HashTable<(u32, LocalId)>,
    hasher: RandomState,
    statements: Vec<[LocalId; 4]>,
}

impl Batch {
    /// Stands for the default graph. Its text is empty.
    pub(crate) const DEFAULT_GRAPH: LocalId = LocalId(0);

    /// The size at which a batch must be handed over, well inside what `bounds` can address.
    pub(crate) const MAX_BYTES: usize = 1 << 30;

    pub(crate) fn new() -> Self {
        Self {
            text: Vec::new(),
            bounds: vec![0, 0],
            table: HashTable::new(),
            hasher: RandomState::default(),
            statements: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn find(&self, term: &[u8]) -> Option<LocalId> {
        let hash = self.hasher.hash_one(term) as u32;
        let entry = self.table.find(spread(hash), |&(h, id)| h == hash && self.term(id) == term);
        entry.map(|&(_, id)| id)
    }

    /// Adds a term that [`find`](Batch::find) does not know.
    pub(crate) fn insert(&mut self, term: &[u8]) -> LocalId {
        let hash = self.hasher.hash_one(term) as u32;
        let id = LocalId(self.term_count() as u32);
        self.text.extend_from_slice(term);
        self.bounds.push(self.text.len() as u32);
        self.table.insert_unique(spread(hash), (hash, id), |&(hash, _)| spread(hash));
        id
    }

    pub(crate) fn intern(&mut self, term: &[u8]) -> LocalId {
        self.find(term).unwrap_or_else(|| self.insert(term))
    }

    /// Adds a statement: subject, predicate, object and graph.
    #[inline]
    pub(crate) fn push(&mut self, statement: [LocalId; 4]) {
        self.statements.push(statement);
    }

    #[inline]
    pub(crate) fn term(&self, id: LocalId) -> &[u8] {
        &self.text[self.bounds[id.index()] as usize..self.bounds[id.index() + 1] as usize]
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = LocalId> + use<> {
        (0..self.term_count() as u32).map(LocalId)
    }

    pub(crate) fn term_count(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn statements(&self) -> &[[LocalId; 4]] {
        &self.statements
    }

    /// Roughly the memory in use.
    pub(crate) fn bytes(&self) -> usize {
        self.text.len() + 20 * self.term_count() + size_of_val(self.statements.as_slice())
    }
}

/// The table reads both ends of a 64-bit hash.
#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
