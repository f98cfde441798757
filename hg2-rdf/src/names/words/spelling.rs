//! What to try in place of a phrase that matches nothing.

use std::cmp::Reverse;

use foldhash::HashMap;

use super::Phrase;
use crate::names::likeness::slips;
use crate::term::readings;

const SUGGESTED: usize = 5;
/// Comparing letter by letter takes the product of the lengths, for each word of the phrase.
const LONGEST_WORD: usize = 40;
const MOST_WORDS: usize = 8;

/// Gathers the words of a source that are like those of a phrase.
pub(crate) struct Speller {
    sought: Vec<(String, Alike)>,
}

/// For each word that is like a sought one: how unlike it is, and how often it came.
type Alike = HashMap<String, (usize, usize)>;

impl Speller {
    pub(crate) fn new(phrase: &Phrase) -> Self {
        let words = phrase.forms().take(1).flatten().filter(|word| word.len() <= LONGEST_WORD);
        Self { sought: words.take(MOST_WORDS).map(|it| (it.into(), HashMap::default())).collect() }
    }

    pub(crate) fn read(&mut self, text: &str) {
        for reading in readings(text) {
            for word in reading.split_ascii_whitespace() {
                for (sought, alike) in &mut self.sought {
                    if let Some(distance) = distance(sought, word) {
                        alike.entry(word.into()).or_insert((distance, 0)).1 += 1;
                    }
                }
            }
        }
    }

    /// The nearest words, and of those the commonest. For a phrase, the best for each of its words.
    pub(crate) fn suggestions(self) -> Vec<String> {
        let each = if self.sought.len() == 1 { SUGGESTED } else { 1 };
        let best = |(_, alike): (_, Alike)| {
            let mut alike: Vec<_> =
                alike.into_iter().map(|(word, (far, count))| (far, Reverse(count), word)).collect();
            alike.sort_unstable();
            alike.into_iter().take(each).map(|(.., word)| word)
        };
        self.sought.into_iter().flat_map(best).collect()
    }
}

/// The slips between two words, if they are few. A word that was left unfinished counts as two.
fn distance(sought: &str, word: &str) -> Option<usize> {
    slips(sought, word).or((sought.len() > 2 && word.starts_with(sought)).then_some(2))
}
