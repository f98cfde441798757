//! The canonical spelling of literals, and the repair of language tags.

use std::fmt::Write;

use oxilangtag::LanguageTag;

use super::is_valid_iri;
use crate::term::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING, XSD_STRING};

/// The datatypes that only a language tag may give.
pub(super) const TAGGED_TYPES: [&str; 2] = [RDF_LANG_STRING, RDF_DIR_LANG_STRING];

/// Whether no character of `text` needs an escape. U+FFFE and U+FFFF start with 0xEF.
#[inline]
fn is_bare(text: &[u8]) -> bool {
    // With no early exit, this compiles to vector instructions.
    !text.iter().fold(false, |found, &b| {
        found | (b < 0x20) | (b == b'"') | (b == b'\\') | (b == 0x7f) | (b == 0xef)
    })
}

/// Appends a lexical form as it stands between the quotes.
#[inline]
pub(in crate::input) fn push_escaped(text: &str, out: &mut String) {
    if is_bare(text.as_bytes()) {
        out.push_str(text);
    } else {
        text.chars().for_each(|c| push_escaped_char(c, out));
    }
}

#[inline]
pub(in crate::input) fn push_escaped_char(c: char, out: &mut String) {
    match c {
        '\u{8}' => out.push_str("\\b"),
        '\t' => out.push_str("\\t"),
        '\n' => out.push_str("\\n"),
        '\u{c}' => out.push_str("\\f"),
        '\r' => out.push_str("\\r"),
        '"' => out.push_str("\\\""),
        '\\' => out.push_str("\\\\"),
        '\0'..='\u{1f}' | '\u{7f}' | '\u{fffe}' | '\u{ffff}' => {
            _ = write!(out, "\\u{:04X}", u32::from(c));
        }
        _ => out.push(c),
    }
}

/// A quick test that most literals in canonical spelling pass, and nothing else.
pub(in crate::input) fn is_canonical_literal(term: &[u8]) -> bool {
    let Some(rest) = term.strip_prefix(b"\"") else { return false };
    let Some(close) = memchr::memrchr(b'"', rest) else { return false };
    let text = &rest[..close];
    let is_text = if is_bare(text) {
        text.is_ascii() || str::from_utf8(text).is_ok()
    } else {
        str::from_utf8(text).is_ok_and(has_only_short_escapes)
    };
    is_text
        && match &rest[close + 1..] {
            [] | [b'@', b'a'..=b'z', b'a'..=b'z'] => true,
            [b'@', tag @ ..] => {
                !tag.iter().any(u8::is_ascii_uppercase) && str::from_utf8(tag).is_ok_and(is_tag)
            }
            [b'^', b'^', datatype @ ..] => {
                let is_implied = |implied: &&str| implied.as_bytes() == datatype;
                !is_implied(&XSD_STRING)
                    && !TAGGED_TYPES.iter().any(is_implied)
                    && matches!(datatype, [b'<', iri @ .., b'>'] if is_valid_iri(iri))
            }
            _ => false,
        }
}

fn has_only_short_escapes(text: &str) -> bool {
    let mut characters = text.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' if matches!(characters.next(), Some('b' | 't' | 'n' | 'f' | 'r' | '"' | '\\')) => {
            }
            '\\' | '"' | '\0'..='\u{1f}' | '\u{7f}' | '\u{fffe}' | '\u{ffff}' => return false,
            _ => {}
        }
    }
    true
}

/// Whether `tag` is well-formed by BCP 47.
#[inline]
pub(super) fn is_tag(tag: &str) -> bool {
    matches!(tag.as_bytes(), [b'a'..=b'z', b'a'..=b'z']) || LanguageTag::parse(tag).is_ok()
}

/// A well-formed tag for one that is not: with hyphens between its parts if that is enough, and
/// otherwise as a private use of the undetermined language.
pub(super) fn repair_tag(tag: &str) -> String {
    let parts = || tag.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let hyphenated = parts().collect::<Vec<_>>().join("-");
    if is_tag(&hyphenated) {
        return hyphenated;
    }
    let mut private = String::from("und");
    for part in parts() {
        let spell = |c: char| if c.is_ascii() { c.to_string() } else { format!("{:x}", c as u32) };
        let ascii: Vec<char> = part.chars().map(spell).collect::<String>().chars().collect();
        for subtag in ascii.chunks(8) {
            private.push_str(if private == "und" { "-x-" } else { "-" });
            private.extend(subtag);
        }
    }
    private
}
