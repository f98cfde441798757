//! Sorts integers by their leading bits first.
//!
//! It is about twice as fast as comparing them. It also keeps the order of what it does not look
//! at, so keys that come sorted but for their first bits, as those of the index by predicate do,
//! take a single pass.

use std::ops::{BitOr, BitXor};

use bytemuck::Pod;
use rayon::prelude::*;

pub(crate) trait Key:
    Pod + Ord + Send + Sync + BitOr<Output = Self> + BitXor<Output = Self>
{
    /// How many bits it takes to write it.
    fn width(self) -> u32;
    /// The bits from `shift` up, or as many as fit.
    fn above(self, shift: u32) -> usize;
}

impl Key for u64 {
    fn width(self) -> u32 {
        Self::BITS - self.leading_zeros()
    }

    #[inline]
    fn above(self, shift: u32) -> usize {
        (self >> shift) as usize
    }
}

impl Key for u128 {
    fn width(self) -> u32 {
        Self::BITS - self.leading_zeros()
    }

    #[inline]
    fn above(self, shift: u32) -> usize {
        (self >> shift) as usize
    }
}

/// Below this, comparing costs less than counting.
const FEW_KEYS: usize = 128;
/// Above this, the buckets are worth sharing among threads.
const MANY_KEYS: usize = 1 << 16;
/// A pass writes to this many bits' worth of places at once, which the cache can still hold.
const DIGIT_BITS: u32 = 11;

/// Sorts `keys`, with `spare`, of the same length, to work in.
pub(super) fn sort<K: Key>(keys: &mut [K], spare: &mut [K]) {
    if keys.len() <= FEW_KEYS {
        return keys.sort_unstable();
    } else if keys.is_sorted() {
        return;
    }
    let differing = keys.iter().fold(K::zeroed(), |bits, &key| bits | (key ^ keys[0])).width();
    let bits = (keys.len().ilog2() - 2).min(DIGIT_BITS).min(differing);
    let digit = |key: K| key.above(differing - bits) & ((1 << bits) - 1);

    let mut sizes = vec![0; 1 << bits];
    keys.iter().for_each(|&key| sizes[digit(key)] += 1);
    let starts = sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)));
    let mut places: Vec<usize> = starts.collect();
    for &key in keys.iter() {
        let place = &mut places[digit(key)];
        spare[*place] = key;
        *place += 1;
    }

    let is_large = keys.len() > MANY_KEYS;
    let (mut keys, mut spare) = (keys, spare);
    let buckets = sizes.into_iter().filter(|&size| size > 0);
    let buckets =
        buckets.filter_map(|size| keys.split_off_mut(..size).zip(spare.split_off_mut(..size)));
    let finish = |(keys, spare): (&mut [K], &mut [K])| {
        keys.copy_from_slice(spare);
        sort(keys, spare);
    };
    if is_large {
        buckets.collect::<Vec<_>>().into_par_iter().for_each(finish);
    } else {
        buckets.for_each(finish);
    }
}
