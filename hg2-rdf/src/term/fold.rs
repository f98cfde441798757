//! The form in which names are compared when they do not match as typed.
//!
//! The name index is sorted by it, so it is part of the snapshot's format.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Text, local_name};

/// `name` in lower case and without accents. Each run of spaces or `_` is one space, and so is a
/// hyphen between letters.
pub(crate) fn fold(name: &str) -> String {
    let mut folded = String::with_capacity(name.len());
    fold_into(name, &mut folded);
    folded
}

/// Sets `folded` to the folded name of a term: a literal's text, or the last segment of an IRI.
pub(crate) fn fold_name_of(text: &str, folded: &mut String) {
    match Text::of(text) {
        Text::Iri(iri) => fold_into(&percent_decoded(local_name(iri)), folded),
        Text::Literal(literal) => fold_into(&literal.lexical(), folded),
        Text::Blank(_) | Text::Triple(_) => folded.clear(),
    }
}

/// Sets `folded` to the [`fold`] of `name`.
pub(crate) fn fold_into(name: &str, folded: &mut String) {
    let is_space = |char| matches!(char, '_' | ' ' | '\t'..='\r');
    folded.clear();
    if name.is_ascii() {
        for word in name.split(is_space).filter(|word| !word.is_empty()) {
            folded.push_str(word);
            folded.push(' ');
        }
        folded.make_ascii_lowercase();
    } else {
        for char in name.nfkd().flat_map(char::to_lowercase).filter(|&c| !is_combining_mark(c)) {
            match plain_spelling(char) {
                Some(plain) => folded.push_str(plain),
                None if !is_space(char) => folded.push(char),
                None if folded.is_empty() || folded.ends_with(' ') => {}
                None => folded.push(' '),
            }
        }
    }
    if folded.ends_with(' ') {
        folded.pop();
    }
    part_at_hyphens(folded);
}

/// Any other hyphen may be a sign, as in `-1` or `A-`.
fn part_at_hyphens(name: &mut String) {
    let mut read = 0;
    while let Some(at) = memchr::memchr(b'-', &name.as_bytes()[read..]).map(|at| read + at) {
        read = at + 1;
        if name[..at].ends_with(char::is_alphabetic)
            && name[read..].starts_with(char::is_alphabetic)
        {
            name.replace_range(at..read, " ");
        }
    }
}

/// How people type the letters and marks that Unicode does not take apart.
fn plain_spelling(char: char) -> Option<&'static str> {
    Some(match char {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ς' => "σ",
        '‘' | '’' => "'",
        '“' | '”' => "\"",
        '‐'..='―' => "-",
        _ => return None,
    })
}

/// `text` with its `%XX` escapes read, if they spell UTF-8.
pub(crate) fn percent_decoded(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return text.into();
    }
    percent_encoding::percent_decode_str(text).decode_utf8().unwrap_or(text.into())
}
