//! Sorts a batch's terms by their text.
//!
//! Most terms share a long start, so comparing them whole spends its time on cache misses and on
//! equal bytes. This sorts on eight cached bytes at a time instead, taken from the first place
//! where a group differs.

use std::io;

use crate::input::batch::{Batch, LocalId, Record};
use crate::store::coding::shared_start;

/// Below this, comparing the text costs less than caching it.
const SMALL_GROUP: usize = 8;
/// How many terms ahead of the one that is read are being fetched.
const FETCHED: usize = 16;

type Entry = (u64, Record);

/// Visits the terms in order.
pub(super) fn each_sorted<'a>(
    batch: &'a Batch,
    mut visit: impl FnMut(LocalId, &'a [u8]) -> io::Result<()>,
) -> io::Result<()> {
    let mut entries: Vec<Entry> = batch.records().map(|record| (0, record)).collect();
    let mut groups = vec![(0..entries.len(), 0)];
    while let Some((range, depth)) = groups.pop() {
        let (mut at, group) = (range.start, &mut entries[range]);
        let rest = |record| batch.term(record).1.get(depth..).unwrap_or_default();
        if group.len() <= SMALL_GROUP {
            group.sort_unstable_by_key(|&(_, record)| rest(record));
            continue;
        }
        let shared = shared_by_all((0..group.len()).map(|at| rest(fetch(batch, group, at))));
        for at in 0..group.len() {
            group[at].0 = first_word(&rest(fetch(batch, group, at))[shared..]);
        }
        group.sort_unstable_by_key(|&(key, _)| key);
        for ties in group.chunk_by(|a, b| a.0 == b.0) {
            // Canonical text has no zero byte, so a key that ends in one is a whole term's end.
            if ties.len() > 1 && ties[0].0 as u8 != 0 {
                groups.push((at..at + ties.len(), depth + shared + 8));
            }
            at += ties.len();
        }
    }
    let mut terms = (0..entries.len()).map(|at| batch.term(fetch(batch, &entries, at)));
    terms.try_for_each(|(id, term)| visit(id, term))
}

/// The record of an entry, for a loop that will read the next ones too.
#[inline]
fn fetch(batch: &Batch, entries: &[Entry], at: usize) -> Record {
    if let Some(&(_, later)) = entries.get(at + FETCHED) {
        batch.prefetch(later);
    }
    entries[at].1
}

fn shared_by_all<'a>(mut texts: impl Iterator<Item = &'a [u8]>) -> usize {
    let mut shared = texts.next().unwrap_or_default();
    while !shared.is_empty()
        && let Some(text) = texts.next()
    {
        shared = &shared[..shared_start(shared, text)];
    }
    shared.len()
}

#[inline]
fn first_word(text: &[u8]) -> u64 {
    u64::from_be_bytes(text.first_chunk().copied().unwrap_or_else(|| {
        let mut padded = [0; 8];
        padded[..text.len()].copy_from_slice(text);
        padded
    }))
}
