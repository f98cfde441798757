//! The literals and IRIs that hold each word.
//!
//! It keeps a word's hash and not the word, so whoever looks one up must read the terms that it
//! gives. Which resource has a literal is left to the statements, so that updates cannot outdate it.

use std::io::{self, Cursor};
use std::ops::Range;

use hg2_core::snapshot::{Snapshot, SnapshotError, Writer};
use xxhash_rust::xxh3::xxh3_64;

use super::dictionary::Dictionary;
use super::packed::{Packed, PackedWriter};
use super::{KIND, Sections, Store, TermId};
use crate::spill::{Scratch, Shelf, Sorter, available_memory};
use crate::term::{each_word, fold_into, wording};

/// Two little-endian numbers: the distinct words, and a bound on the entries.
const SHAPE: &str = "words.shape";
const HASHES: &str = "words.hashes";
const STARTS: &str = "words.starts";
const TERMS: &str = "words.terms";

pub(crate) struct WordIndex {
    /// The terms from this id on came later, by updates.
    indexed: u32,
    hashes: Packed,
    starts: Packed,
    terms: Packed,
}

impl WordIndex {
    pub(crate) fn is_in(snapshot: &Snapshot) -> bool {
        snapshot.section_names().any(|name| name == SHAPE)
    }

    /// The snapshot's own index, or else one that is built in memory.
    pub(super) fn of(snapshot: &Snapshot, dictionary: &Dictionary) -> Result<Self, SnapshotError> {
        let indexed = dictionary.len() as u32;
        if Self::is_in(snapshot) {
            return Self::open(snapshot, indexed);
        }
        let budget = usize::try_from(available_memory() / 2).unwrap_or(usize::MAX).max(1 << 26);
        let scratch = Scratch::new(budget, std::env::temp_dir());
        let mut words = WordIndexWriter::new(&scratch);
        (0..indexed).map(TermId).try_for_each(|id| words.offer(id, &dictionary.text(id)))?;
        let mut writer = Writer::new(Cursor::new(Vec::new()), KIND)?;
        for (name, spool) in words.finish(&Shelf::new(&scratch), indexed)? {
            writer.section(&name, spool.reader())?;
        }
        Self::open(&Snapshot::from_bytes(writer.finish()?.into_inner())?, indexed)
    }

    fn open(snapshot: &Snapshot, indexed: u32) -> Result<Self, SnapshotError> {
        let shape = snapshot.section(SHAPE)?;
        let numbers: Vec<_> = shape.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect();
        match numbers[..] {
            [words, bound] => {
                let hashes = Packed::open(snapshot, HASHES, words, u32::MAX.into())?;
                let starts = Packed::open(snapshot, STARTS, words + 1, bound)?;
                let last = indexed.saturating_sub(1);
                let terms = Packed::open(snapshot, TERMS, starts.get(words as usize), last.into())?;
                Ok(Self { indexed, hashes, starts, terms })
            }
            _ => Err(SnapshotError::in_section(SHAPE)),
        }
    }

    /// The terms that may hold all of some folded `words`, and every one that does. An IRI may
    /// come twice.
    pub(crate) fn candidates<'a>(
        &self,
        store: &Store,
        words: impl Iterator<Item = &'a str> + Clone,
    ) -> Vec<TermId> {
        let rarest = words.clone().map(|word| self.entries(word)).min_by_key(Range::len);
        let listed = rarest.unwrap_or_default().map(|at| TermId(self.terms.get(at) as u32));
        let mut found: Vec<_> = listed.chain(store.ids().skip(self.indexed as usize)).collect();
        if let [word] = words.take(2).collect::<Vec<_>>()[..] {
            store.named(word, true, |id| {
                found.extend((!store.roles(id).is_literal()).then_some(id));
                true
            });
        }
        found
    }

    fn entries(&self, word: &str) -> Range<usize> {
        let place = self.hashes.equal_range(0..self.hashes.len(), hash(word.as_bytes()).into());
        let span = if place.is_empty() { 0..0 } else { self.starts.span(place.start) };
        span.start..span.end.min(self.terms.len())
    }
}

#[inline]
fn hash(word: &[u8]) -> u32 {
    xxh3_64(word) as u32
}

pub(crate) struct WordIndexWriter {
    sorter: Sorter<u64>,
    offered: u64,
    name: String,
    buffer: String,
}

impl WordIndexWriter {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self {
            sorter: Sorter::new(scratch),
            offered: 0,
            name: String::new(),
            buffer: String::new(),
        }
    }

    pub(crate) fn offer(&mut self, id: TermId, term: &str) -> io::Result<()> {
        let Some(text) = wording(term) else { return Ok(()) };
        // Most IRIs end in one word of their own, such as `Q937`, which the name index has already.
        fold_into(if term.starts_with('<') { &text } else { "" }, &mut self.name);
        each_word(&text, &mut self.buffer, |word| {
            if word == self.name.as_bytes() {
                return Ok(());
            }
            self.offered += 1;
            self.sorter.push(u64::from(hash(word)) << 32 | u64::from(id.0))
        })
    }

    pub(crate) fn finish(self, shelf: &Shelf, term_count: u32) -> io::Result<Sections> {
        let mut hashes = PackedWriter::new(shelf, u32::MAX.into());
        let mut starts = PackedWriter::new(shelf, self.offered);
        let mut terms = PackedWriter::new(shelf, term_count.saturating_sub(1).into());
        let (mut last, mut words, mut entries) = (None, 0, 0);
        self.sorter.drain(|entry| {
            let hash = entry >> 32;
            if last.replace(hash) != Some(hash) {
                words += 1;
                hashes.push(hash)?;
                starts.push(entries)?;
            }
            entries += 1;
            terms.push((entry as u32).into())
        })?;
        starts.push(entries)?;
        let mut shape = shelf.spool();
        shape.put([words, self.offered].map(u64::to_le_bytes).as_flattened())?;
        let spools = [shape, hashes.finish()?, starts.finish()?, terms.finish()?];
        Ok([SHAPE, HASHES, STARTS, TERMS].into_iter().map(String::from).zip(spools).collect())
    }
}
