//! Merges the runs' terms into one dictionary.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;

use super::derived::TextRoles;
use super::literals::LiteralCounts;
use super::meter::{Meter, Report};
use super::run::{Rank, Run};
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::coding::{TermDecoder, put_term};
use crate::store::dictionary::DictionaryWriter;
use crate::store::history::Datatypes;
use crate::store::{Sections, TermId};
use crate::{LoadError, Phase};

/// A graph is stored as its id plus one, so the last `u32` is not an id.
const MAX_TERMS: u32 = u32::MAX - 1;

pub(super) struct Merged {
    pub(super) dictionary: Sections,
    pub(super) terms: u32,
    pub(super) text_roles: TextRoles,
    pub(super) datatypes: Datatypes,
    /// For each run, the id of each of its terms.
    pub(super) ids: Vec<Spool>,
}

pub(super) fn merge(
    runs: &[Run],
    scratch: &Scratch,
    shelf: &Shelf,
    report: Report<'_>,
) -> Result<Merged, LoadError> {
    let meter = Meter::start(Phase::Sorting, runs.iter().map(|run| run.term_count).sum(), report);
    let (mut dictionary, mut terms) = (DictionaryWriter::new(shelf), 0);
    let (mut text_roles, mut literals) = (TextRoles::default(), LiteralCounts::default());
    let mut next_id = |previous: &[u8], term: &[u8]| {
        if terms == MAX_TERMS {
            return Err(LoadError::TooManyTerms { limit: MAX_TERMS.into() });
        }
        dictionary.push(previous, term)?;
        literals.add(term);
        text_roles.push(TermId(terms), term);
        terms += 1;
        Ok(terms - 1)
    };
    let lists: Vec<_> = runs.iter().map(|run| &run.terms).collect();
    let ids = number(&lists, scratch, &mut next_id, &mut meter.ticker())?;
    let (dictionary, datatypes) = (dictionary.finish()?, literals.by_datatype());
    Ok(Merged { dictionary, terms, text_roles, datatypes, ids })
}

/// Shows `next_id` each distinct term in order, after the one before it, and gives the ids of
/// each list's terms.
///
/// If there are more lists than can be read at once, each group of them is merged into one list,
/// those are numbered, and a second merge of each group hands the numbers down.
fn number(
    lists: &[&Spool],
    scratch: &Scratch,
    next_id: &mut impl FnMut(&[u8], &[u8]) -> Result<u32, LoadError>,
    tick: &mut impl FnMut(),
) -> Result<Vec<Spool>, LoadError> {
    let (shelf, fan_in) = (Shelf::new(scratch), scratch.fan_in(scratch.budget() / 8));
    if lists.len() <= fan_in {
        return number_at_once(lists, &shelf, next_id, tick);
    }
    let (mut merged, merged_shelf) = (Vec::new(), Shelf::new(scratch));
    for group in lists.chunks(fan_in) {
        let (mut terms, mut last) = (merged_shelf.spool(), Vec::new());
        each_term(group, |term, _| {
            if term != last {
                put_term(&last, term, &mut terms)?;
                term.clone_into(&mut last);
            }
            Ok(())
        })?;
        terms.seal()?;
        merged.push(terms);
    }
    let group_ids = number(&Vec::from_iter(&merged), scratch, next_id, tick)?;
    let mut ids = Vec::new();
    for (group, group_ids) in lists.chunks(fan_in).zip(group_ids) {
        let mut reader = group_ids.reader();
        let mut next_id =
            |_: &[u8], _: &[u8]| Ok(u32::from_le_bytes(reader.record()?.unwrap_or_default()));
        ids.extend(number_at_once(group, &shelf, &mut next_id, &mut || ())?);
    }
    Ok(ids)
}

fn number_at_once(
    lists: &[&Spool],
    shelf: &Shelf,
    next_id: &mut impl FnMut(&[u8], &[u8]) -> Result<u32, LoadError>,
    tick: &mut impl FnMut(),
) -> Result<Vec<Spool>, LoadError> {
    let mut ids: Vec<Spool> = lists.iter().map(|_| shelf.spool()).collect();
    let (mut last, mut id) = (Vec::new(), 0);
    each_term(lists, |term, list| {
        if term != last {
            id = next_id(&last, term)?;
            term.clone_into(&mut last);
        }
        tick();
        Ok(ids[list].put(&id.to_le_bytes())?)
    })?;
    ids.iter_mut().try_for_each(Spool::seal)?;
    Ok(ids)
}

/// Visits the terms of sorted lists in order, each with the number of its list.
fn each_term(
    lists: &[&Spool],
    mut visit: impl FnMut(&[u8], usize) -> Result<(), LoadError>,
) -> Result<(), LoadError> {
    let mut heads = BinaryHeap::new();
    for (list, terms) in lists.iter().enumerate() {
        let mut decoder = TermDecoder::new(terms);
        // Boxed, since the heap moves its entries about.
        heads.extend(decoder.advance()?.then(|| Box::new(Head { decoder, list })));
    }
    while let Some(mut head) = heads.peek_mut() {
        visit(&head.decoder.term, head.list)?;
        if !head.decoder.advance()? {
            PeekMut::pop(head);
        }
    }
    Ok(())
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

/// A list and its next term. The least term is the greatest head.
struct Head<'a> {
    decoder: TermDecoder<'a>,
    list: usize,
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
