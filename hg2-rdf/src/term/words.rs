//! The words of a text. The word index holds their hashes, so this is part of the snapshot's format.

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

/// In Thai, Lao, Burmese, Khmer, Japanese and Chinese each letter counts as a word.
fn is_written_without_spaces(char: char) -> bool {
    matches!(char, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
        || matches!(char, '\u{3040}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}')
}
