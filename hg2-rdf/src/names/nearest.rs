//! Finds the names that are like some text: for `find`, and to suggest what was meant.

use foldhash::HashSet;
use rayon::prelude::*;

use super::{Names, Wanted};
use crate::store::name_index::is_named;
use crate::store::{Roles, TermId};
use crate::term::{fold, fold_name_of, local_name, percent_decoded};

/// With more terms than this, only the names that begin like the text are read.
const MOST_TERMS_SCANNED: usize = 20_000_000;
const MOST_NAMES_READ: usize = 200_000;

/// How a name is like the text, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Same,
    /// Each word of the text is a word of the name.
    Words,
    /// The text is a slip of so many letters away.
    Typo(usize),
    /// Each word of the text begins a word of the name.
    Starts,
    Inside,
}

impl Names<'_> {
    /// The terms with one of `roles` whose names are most like `text`, best first.
    pub(crate) fn nearest(self, text: &str, roles: Roles) -> Vec<TermId> {
        let is_iri = text.contains("://") || self.store.prefixes().expand(text).next().is_some();
        let end = local_name(text.trim().trim_end_matches('>'));
        let sought = if is_iri { fold(&percent_decoded(end)) } else { fold(text) };

        let mut found = Vec::new();
        let names = self.names_like(&sought);
        let has_real_match = names.iter().any(|(likeness, _)| *likeness <= Likeness::Words);
        for (likeness, name) in names {
            if !(has_real_match && matches!(likeness, Likeness::Typo(_))) {
                found.extend(self.bearers(name).into_iter().map(|id| (likeness, id)));
            }
        }
        found
            .extend(self.candidates(text, Wanted::Anything).iter().map(|&id| (Likeness::Same, id)));
        found.retain(|&(_, id)| self.store.roles(id).intersects(roles) && self.is_used(id));
        found.sort_by_cached_key(|&(likeness, id)| (likeness, self.precedence(id)));
        let mut seen = HashSet::default();
        found.into_iter().map(|(_, id)| id).filter(|&id| seen.insert(id)).collect()
    }

    /// The resources that have a label, or the one that is an IRI.
    pub(crate) fn bearers(self, name: TermId) -> Vec<TermId> {
        if !self.store.roles(name).is_literal() {
            return vec![name];
        }
        let labels = self.store.known().labels.iter();
        labels.flat_map(|&property| self.store.subjects(property, name)).collect()
    }

    fn names_like(self, sought: &str) -> Vec<(Likeness, TermId)> {
        let store = self.store;
        let compare = |text: &str, name: &mut String| {
            fold_name_of(text, name);
            likeness(name, sought)
        };
        if sought.is_empty() {
            return Vec::new();
        } else if store.term_count() > MOST_TERMS_SCANNED {
            let (mut found, mut name, mut read) = (Vec::new(), String::new(), 0);
            store.named(&sought[..sought.floor_char_boundary(4)], false, |id| {
                found.extend(compare(&store.text(id), &mut name).map(|likeness| (likeness, id)));
                read += 1;
                read < MOST_NAMES_READ
            });
            return found;
        }
        let parts = 8 * rayon::current_num_threads();
        let scan = |part| {
            let (mut found, mut name) = (Vec::new(), String::new());
            store.scan_terms(part, parts, |id, text| {
                if is_named(text, store.roles(id)) {
                    found.extend(compare(text, &mut name).map(|likeness| (likeness, id)));
                }
            });
            found
        };
        (0..parts).into_par_iter().flat_map_iter(scan).collect()
    }
}

/// Both are folded.
fn likeness(name: &str, sought: &str) -> Option<Likeness> {
    /// Comparing letter by letter takes the product of the lengths.
    const LONGEST_TYPO: usize = 100;
    fn words(text: &str) -> impl Iterator<Item = &str> {
        text.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty())
    }
    let has_all = |fits: fn(&str, &str) -> bool| {
        words(sought).next().is_some()
            && words(sought).all(|part| name.contains(part) && words(name).any(|w| fits(w, part)))
    };
    let slips = 1 + usize::from(sought.len() > 5);
    if name == sought {
        Some(Likeness::Same)
    } else if has_all(|word, part| word == part) {
        Some(Likeness::Words)
    } else if has_all(|word, part| word.starts_with(part)) {
        Some(Likeness::Starts)
    } else if name.contains(sought) {
        Some(Likeness::Inside)
    } else if (3..=LONGEST_TYPO).contains(&sought.len()) && may_be_within(name, sought, slips) {
        Some(strsim::osa_distance(name, sought)).filter(|&d| d <= slips).map(Likeness::Typo)
    } else {
        None
    }
}

/// A quick test that most unlike names fail: a slip changes the length by one, and the set of
/// bytes by two.
fn may_be_within(a: &str, b: &str, slips: usize) -> bool {
    let bytes = |text: &str| text.bytes().fold(0u64, |set, byte| set | 1 << (byte % 64));
    a.len().abs_diff(b.len()) <= slips && (bytes(a) ^ bytes(b)).count_ones() as usize <= 2 * slips
}
