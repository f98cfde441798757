//! A word, or several in a row, and how well a text fits it.

use crate::term::{readings, spaced_words};

/// The penalty, in steps, of the plural for the singular or the other way round.
const OTHER_NUMBER: f64 = 0.4;
/// The least and the most for a text that has other words too. It rises with their share.
const PART: [f64; 2] = [0.25, 0.75];
/// What a name names tends to come last: William Shakespeare, but not Shakespeare in Love.
const NOT_LAST: f64 = 0.35;

pub(crate) struct Phrase {
    /// As [`spaced_words`]: the phrase as typed, then in the other number. None if it has no word.
    forms: Vec<String>,
}

/// How well a text fits a phrase.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    /// In steps.
    pub(crate) penalty: f64,
    /// Whether the text has no other word.
    pub(crate) is_whole: bool,
}

impl Phrase {
    pub(crate) fn new(typed: &str) -> Self {
        let spaced = spaced_words(typed);
        let mut forms: Vec<_> = other_numbers(spaced.trim_end()).collect();
        if spaced != " " {
            forms.insert(0, spaced);
        }
        Self { forms }
    }

    /// The folded words of each form, the typed one first.
    pub(crate) fn forms(&self) -> impl Iterator<Item = std::str::SplitAsciiWhitespace<'_>> {
        self.forms.iter().map(|form| form.split_ascii_whitespace())
    }

    pub(crate) fn fit(&self, text: &str) -> Option<Fit> {
        let mut best: Option<Fit> = None;
        for reading in readings(text) {
            let held = self.forms.iter().enumerate().filter(|(_, form)| reading.contains(*form));
            for (place, form) in held {
                let others = 1.0 - form.len() as f64 / reading.len() as f64;
                let is_whole = others == 0.0;
                let part = if is_whole { 0.0 } else { PART[0] + (PART[1] - PART[0]) * others };
                let part = part + if reading.ends_with(form) { 0.0 } else { NOT_LAST };
                let penalty = part + if place == 0 { 0.0 } else { OTHER_NUMBER };
                if best.is_none_or(|best| penalty < best.penalty) {
                    best = Some(Fit { penalty, is_whole });
                }
            }
        }
        best
    }
}

/// What the regular English endings would make of the last word. A wrong guess matches nothing.
fn other_numbers(words: &str) -> impl Iterator<Item = String> {
    const ENDINGS: [[&str; 2]; 6] =
        [["", "s"], ["y", "ies"], ["s", "ses"], ["x", "xes"], ["ch", "ches"], ["sh", "shes"]];
    const SHORTEST_STEM: usize = 2;
    let swaps = ENDINGS.into_iter().flat_map(|[one, many]| [[one, many], [many, one]]);
    swaps.filter_map(move |[old, new]| {
        let stem = words.strip_suffix(old)?;
        let letters = stem.bytes().rev().take_while(u8::is_ascii_lowercase).count();
        let is_double_s = stem.ends_with('s') && old.len() + new.len() == 1;
        (letters >= SHORTEST_STEM && !is_double_s).then(|| format!("{stem}{new} "))
    })
}
