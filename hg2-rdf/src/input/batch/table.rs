//! A hash table whose slots can be fetched ahead of a look-up, which those of libraries cannot.

use crate::prefetch::prefetch;

/// Not zeros, since the system would map fresh memory once to be read and again to be written.
const EMPTY: [u32; 2] = [u32::MAX, 0];

/// From 32-bit hashes to numbers above zero, by linear probing.
pub(super) struct Table {
    /// A hash and its value. With the hash kept, growing reads no key again.
    slots: Vec<[u32; 2]>,
    len: usize,
}

impl Table {
    pub(super) fn new() -> Self {
        Self { slots: vec![EMPTY; 64], len: 0 }
    }

    pub(super) fn clear(&mut self) {
        self.slots.fill(EMPTY);
        self.len = 0;
    }

    /// By the hash's high bits, so that growing writes the new slots in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    pub(super) fn prefetch(&self, hash: u32) {
        prefetch(&self.slots[self.home(hash)..]);
    }

    /// The first value with this hash that `is_it` accepts.
    #[inline]
    pub(super) fn find(&self, hash: u32, mut is_it: impl FnMut(u32) -> bool) -> Option<u32> {
        let mut at = self.home(hash);
        loop {
            match self.slots[at] {
                [_, 0] => return None,
                [other, value] if other == hash && is_it(value) => return Some(value),
                _ => at = self.after(at),
            }
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, hash: u32, value: u32) {
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            self.grow();
        }
        self.place([hash, value]);
    }

    #[inline]
    fn place(&mut self, slot: [u32; 2]) {
        let mut at = self.home(slot[0]);
        while self.slots[at][1] != 0 {
            at = self.after(at);
        }
        self.slots[at] = slot;
    }

    #[inline]
    fn after(&self, at: usize) -> usize {
        (at + 1) & (self.slots.len() - 1)
    }

    #[cold]
    fn grow(&mut self) {
        let larger = vec![EMPTY; 2 * self.slots.len()];
        let old = std::mem::replace(&mut self.slots, larger);
        old.into_iter().filter(|slot| slot[1] != 0).for_each(|slot| self.place(slot));
    }
}
