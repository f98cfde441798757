//! The words of a text.
//!
//! The word index holds their hashes, so this is part of the snapshot's format.

use std::borrow::Cow;

use super::{Text, fold, local_name, percent_decoded};

/// Where a term's words are: in a literal's text, or in the last segment of an IRI.
pub(crate) fn wording(term: &str) -> Option<Cow<'_, str>> {
    match Text::of(term) {
        Text::Iri(iri) => Some(percent_decoded(local_name(iri))),
        Text::Literal(literal) => Some(literal.lexical()),
        Text::Blank(_) | Text::Triple(_) => None,
    }
}

/// The folded words of `text`, each between spaces, so that a phrase is a substring: `" ahu a1 "`.
pub(crate) fn spaced_words(text: &str) -> String {
    let mut words = String::with_capacity(text.len() + 2);
    words.push(' ');
    let end_word = |words: &mut String| words.extend((!words.ends_with(' ')).then_some(' '));
    for char in fold(text).chars() {
        if !char.is_alphanumeric() {
            end_word(&mut words);
        } else if is_written_without_spaces(char) {
            end_word(&mut words);
            words.extend([char, ' ']);
        } else {
            words.push(char);
        }
    }
    end_word(&mut words);
    words
}

/// The [`spaced_words`] of `text` as it stands and, if that differs, with `camelCase` taken apart.
/// So `McCartney` is found whole, and `hasPoint` by its parts.
pub(crate) fn readings(text: &str) -> impl Iterator<Item = String> {
    let (mut apart, mut copied, mut last) = (String::new(), 0, ' ');
    for (at, char) in text.char_indices() {
        let begins_word = || text[at..].chars().nth(1).is_some_and(char::is_lowercase);
        if char.is_uppercase() && (last.is_lowercase() || last.is_uppercase() && begins_word()) {
            apart.extend([&text[copied..at], " "]);
            copied = at;
        }
        last = char;
    }
    let apart = (copied > 0).then(|| spaced_words(&(apart + &text[copied..])));
    [spaced_words(text)].into_iter().chain(apart)
}

/// Visits each word of each of the [`readings`] of `text`, with `buffer` to work in.
pub(crate) fn each_word<E>(
    text: &str,
    buffer: &mut String,
    visit: impl FnMut(&[u8]) -> Result<(), E>,
) -> Result<(), E> {
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.iter().skip(1));
    let has_hump =
        pairs.fold(false, |has, (a, b)| has | a.is_ascii_alphabetic() & b.is_ascii_uppercase());
    buffer.clear();
    if text.is_ascii() && !has_hump {
        // Most text is like this, and has one reading that needs no tables.
        buffer.push_str(text);
        buffer.make_ascii_lowercase();
    } else {
        buffer.extend(readings(text));
    }
    let words = buffer.as_bytes().split(|byte| byte.is_ascii() && !byte.is_ascii_alphanumeric());
    words.filter(|word| !word.is_empty()).try_for_each(visit)
}

/// In Thai, Lao, Burmese, Khmer, Japanese and Chinese each letter counts as a word.
fn is_written_without_spaces(char: char) -> bool {
    matches!(char, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
        || matches!(char, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}')
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_quick_way_gives_the_words_of_the_readings(text in prop::collection::vec(
            prop::sample::select(&['a', 'B', 'c', '7', '_', ' ', '-', '\t', 'É', '語'][..]),
            0..8,
        )) {
            let (text, mut words) = (String::from_iter(text), Vec::new());
            let keep = |word: &[u8]| String::from_utf8(word.into()).map(|word| words.push(word));
            each_word(&text, &mut String::new(), keep).unwrap();
            let readings: String = readings(&text).collect();
            prop_assert_eq!(words, readings.split_whitespace().collect::<Vec<_>>());
        }
    }
}
