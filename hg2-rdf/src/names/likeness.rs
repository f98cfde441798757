//! How much a name is like what someone typed, in any kind of source.

use crate::store::Letters;
use crate::term::fold;

/// How a name is like the text, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Same,
    /// Each word of the text is a word of the name.
    Words,
    /// The text is a slip of so many letters away.
    Typo(usize),
    /// Each word of the text begins a word of the name.
    Starts,
    Inside,
}

/// A text, ready to be held against many names.
pub(crate) struct Sought {
    folded: String,
    words: Vec<String>,
    letters: Letters,
}

impl Sought {
    pub(crate) fn new(text: &str) -> Self {
        let folded = fold(text);
        let words = runs(&folded).map(String::from).collect();
        Self { letters: Letters::of(text), words, folded }
    }

    pub(super) fn folded(&self) -> &str {
        &self.folded
    }

    /// Rules most names out by their letters alone. A name that holds the text has all its letters,
    /// and a slip loses one and adds one at most.
    #[inline]
    pub(super) fn may_be_like(&self, name: Letters) -> bool {
        let (lost, allowed) = (self.letters.missing_from(name), allowed_slips(&self.folded));
        lost == 0 || lost <= allowed && name.missing_from(self.letters) <= allowed
    }

    pub(crate) fn likeness(&self, name: &str) -> Option<Likeness> {
        /// Comparing letter by letter takes the product of the lengths.
        const LONGEST_TYPO: usize = 100;
        let (sought, name) = (self.folded.as_str(), &fold(name));
        let has_parts = !self.words.is_empty() && self.words.iter().all(|it| name.contains(it));
        let has_all = |fits: fn(&str, &str) -> bool| {
            has_parts && self.words.iter().all(|part| runs(name).any(|word| fits(word, part)))
        };
        if sought.is_empty() {
            None
        } else if name == sought {
            Some(Likeness::Same)
        } else if has_all(|word, part| word == part) {
            Some(Likeness::Words)
        } else if has_all(|word, part| word.starts_with(part)) {
            Some(Likeness::Starts)
        } else if (has_parts || self.words.is_empty()) && name.contains(sought) {
            Some(Likeness::Inside)
        } else if (3..=LONGEST_TYPO).contains(&sought.len()) {
            slips(sought, name).map(Likeness::Typo)
        } else {
            None
        }
    }
}

/// Each of `found` once, by its best likeness and then by `precedence`. Typos count only if
/// nothing has the very words.
pub(crate) fn best_first<T: Copy + Ord, K: Ord>(
    mut found: Vec<(T, Likeness)>,
    precedence: impl Fn(T) -> K,
) -> Vec<T> {
    if found.iter().any(|&(_, likeness)| likeness <= Likeness::Words) {
        found.retain(|(_, likeness)| !matches!(likeness, Likeness::Typo(_)));
    }
    found.sort_unstable();
    found.dedup_by_key(|&mut (item, _)| item);
    found.sort_by_cached_key(|&(item, likeness)| (likeness, precedence(item)));
    found.into_iter().map(|(item, _)| item).collect()
}

/// How many slips of the finger would turn `other` into `sought`, if that is few. Both are folded.
pub(super) fn slips(sought: &str, other: &str) -> Option<usize> {
    let allowed = allowed_slips(sought);
    let bytes = |text: &str| text.bytes().fold(0u64, |set, byte| set | 1 << (byte % 64));
    // A slip changes the length by one, and the set of bytes by two.
    let may_be_near = sought.len().abs_diff(other.len()) <= allowed
        && (bytes(sought) ^ bytes(other)).count_ones() as usize <= 2 * allowed;
    may_be_near.then(|| strsim::osa_distance(sought, other)).filter(|&slips| slips <= allowed)
}

fn allowed_slips(sought: &str) -> usize {
    1 + usize::from(sought.len() > 5)
}

/// The runs of letters and digits, which are the words of a name.
pub(crate) fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|char: char| !char.is_alphanumeric()).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig::with_cases(4000))]
        #[test]
        fn letters_rule_out_no_name_that_is_like_the_text(
            text in "[a-eAséж1 _-]{0,8}",
            (start, end, between) in (0..3_usize, 0..3_usize, "[a-hBßÉЖя2 .]{0,3}"),
        ) {
            let kept: String = text.chars().skip(start).take(8 - end).collect();
            let (sought, name) = (Sought::new(&text), between + &kept);
            prop_assert!(sought.may_be_like(Letters::of(&name)) || sought.likeness(&name).is_none());
        }
    }
}
