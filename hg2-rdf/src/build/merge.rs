//! Merges the runs' terms into one dictionary.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;

use super::literals::LiteralCounts;
use super::run::{Rank, Run};
use crate::LoadError;
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::coding::TermDecoder;
use crate::store::dictionary::DictionaryWriter;
use crate::store::history::Datatypes;
use crate::store::{Roles, Sections, TermId};

/// A graph is stored as its id plus one, so the last `u32` is not an id.
const MAX_TERMS: usize = u32::MAX as usize - 1;

pub(super) struct Merged {
    pub(super) dictionary: Sections,
    /// What each term is by its text alone.
    pub(super) roles: Vec<Roles>,
    pub(super) datatypes: Datatypes,
    /// For each run, the id of each of its terms.
    pub(super) ids: Vec<Spool>,
}

pub(super) fn merge(runs: &[Run], scratch: &Scratch, shelf: &Shelf) -> Result<Merged, LoadError> {
    let mut heads = BinaryHeap::new();
    for (run, Run { terms, .. }) in runs.iter().enumerate() {
        let mut decoder = TermDecoder::new(terms);
        heads.extend(decoder.advance()?.then_some(Head { decoder, run }));
    }
    let id_shelf = Shelf::new(scratch);
    let mut ids: Vec<Spool> = runs.iter().map(|_| id_shelf.spool()).collect();
    let (mut dictionary, mut roles) = (DictionaryWriter::new(shelf), Vec::new());
    let mut literals = LiteralCounts::default();
    while let Some(mut head) = heads.peek_mut() {
        let term = &head.decoder.term;
        if term != dictionary.last() {
            if roles.len() == MAX_TERMS {
                return Err(LoadError::TooManyTerms { limit: MAX_TERMS as u64 });
            } else if roles.len() == scratch.term_limit() {
                return Err(LoadError::TooLittleMemory { terms: roles.len() as u64 });
            }
            dictionary.push(term)?;
            literals.add(term);
            roles.push(Roles::of_text(term));
        }
        ids[head.run].put(&(roles.len() as u32 - 1).to_le_bytes())?;
        if !head.decoder.advance()? {
            PeekMut::pop(head);
        }
    }
    Ok(Merged { dictionary: dictionary.finish()?, roles, datatypes: literals.by_datatype(), ids })
}

/// The ids of one run's terms, in memory.
pub(super) struct Ids(Vec<TermId>);

impl Ids {
    pub(super) fn read(spool: &Spool) -> io::Result<Self> {
        let (mut reader, mut ids) = (spool.reader(), Vec::with_capacity(spool.len() as usize / 4));
        while let Some(id) = reader.record()? {
            ids.push(TermId(u32::from_le_bytes(id)));
        }
        Ok(Self(ids))
    }

    #[inline]
    pub(super) fn of(&self, rank: Rank) -> TermId {
        self.0[rank as usize - 1]
    }
}

/// A run and its next term. The least term is the greatest head.
struct Head<'a> {
    decoder: TermDecoder<'a>,
    run: usize,
}

impl Ord for Head<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        other.decoder.term.cmp(&self.decoder.term)
    }
}

impl PartialOrd for Head<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Head<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Head<'_> {}
