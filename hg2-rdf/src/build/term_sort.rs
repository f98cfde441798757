//! Sorts a batch's terms by their text.
//!
//! Most terms share a long start, so comparing them whole spends its time on cache misses and on
//! equal bytes. This sorts on eight cached bytes at a time instead, taken from the first place
//! where a group differs.

use crate::batch::{Batch, LocalId};
use crate::store::coding::shared_start;

/// Below this, comparing the text costs less than caching it.
const SMALL_GROUP: usize = 8;

pub(super) fn sorted_ids(batch: &Batch) -> Vec<LocalId> {
    let terms = batch.ids().filter(|&id| id != Batch::DEFAULT_GRAPH);
    let mut entries: Vec<(u64, LocalId)> = terms.map(|id| (0, id)).collect();
    let mut groups = vec![(0..entries.len(), 0)];
    while let Some((range, depth)) = groups.pop() {
        let (mut at, group) = (range.start, &mut entries[range]);
        let rest = |id| batch.term(id).get(depth..).unwrap_or_default();
        if group.len() <= SMALL_GROUP {
            group.sort_unstable_by_key(|&(_, id)| rest(id));
            continue;
        }
        let shared = shared_by_all(group.iter().map(|&(_, id)| rest(id)));
        group.iter_mut().for_each(|(key, id)| *key = first_word(&rest(*id)[shared..]));
        group.sort_unstable_by_key(|&(key, _)| key);
        for ties in group.chunk_by(|a, b| a.0 == b.0) {
            // Canonical text has no zero byte, so a key that ends in one is a whole term's end.
            if ties.len() > 1 && ties[0].0 as u8 != 0 {
                groups.push((at..at + ties.len(), depth + shared + 8));
            }
            at += ties.len();
        }
    }
    entries.into_iter().map(|(_, id)| id).collect()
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
