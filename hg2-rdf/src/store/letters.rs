//! Which letters each name has, so that a search for similar names need read only a few of them.
//!
//! It is made in memory when first wanted, by one pass over the dictionary, at eight bytes a name.

use rayon::prelude::*;

use super::name_index::is_named;
use super::{Store, TermId};
use crate::term::{fold, wording};

/// The letters and digits of a folded name, as a set of bits. Some share a bit.
#[derive(Clone, Copy)]
pub(crate) struct Letters(u32);

impl Letters {
    #[inline]
    pub(crate) fn of(name: &str) -> Self {
        // The two cases of an ASCII letter lie 32 apart, so such a name needs no folding.
        let add = |set, c: char| set | u32::from(c.is_alphanumeric()) << (u32::from(c) % 32);
        Self(match name.is_ascii() {
            true => name.bytes().map(char::from).fold(0, add),
            false => fold(name).chars().fold(0, add),
        })
    }

    /// At least so many of them are not in `other`.
    #[inline]
    pub(crate) fn missing_from(self, other: Self) -> usize {
        (self.0 & !other.0).count_ones() as usize
    }
}

impl Store {
    /// The labels and IRIs whose names have letters that `may_fit`. Updates may add some others.
    pub(crate) fn lettered(&self, may_fit: impl Fn(Letters) -> bool) -> Vec<TermId> {
        // Not made inside the lock: a thread that waits for its helpers may take up a question.
        let loaded = self.letters.get().unwrap_or_else(|| {
            let made = self.loaded_letters();
            self.letters.get_or_init(|| made)
        });
        let fitting = loaded.iter().filter(|&&(_, letters)| may_fit(letters)).map(|&(id, _)| id);
        fitting.chain(self.new_names().iter().map(|&(_, id)| id)).collect()
    }

    fn loaded_letters(&self) -> Vec<(TermId, Letters)> {
        let parts = 8 * rayon::current_num_threads();
        let scan = |part| {
            let mut found = Vec::new();
            self.dictionary.scan(part, parts, |id, term| {
                if is_named(term, self.loaded_roles(id)) {
                    found.extend(wording(term).map(|name| (id, Letters::of(&name))));
                }
            });
            found
        };
        (0..parts).into_par_iter().flat_map_iter(scan).collect()
    }
}
