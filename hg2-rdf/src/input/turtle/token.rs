//! Finds where a token ends, and what kind it is.

use memchr::{memchr2, memchr3};

use crate::input::term::{is_name_char, is_name_start};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Iri,
    /// A prefixed name, with the offset of its colon. A simple one is ASCII with no escapes.
    Name {
        colon: u32,
        simple: bool,
    },
    Blank,
    String,
    LongString,
    /// `@` and a word: a language tag or a directive.
    At,
    /// A bare word, such as `a` or `PREFIX`.
    Word,
    Integer,
    Decimal,
    Double,
    Dot,
    Comma,
    Semicolon,
    Carets,
    Tilde,
    OpenBracket,
    CloseBracket,
    OpenList,
    CloseList,
    OpenGraph,
    CloseGraph,
    OpenAnnotation,
    CloseAnnotation,
    OpenReified,
    CloseReified,
    OpenTriple,
    CloseTriple,
    Comment,
    /// An IRI or string that its line, or the text, ends in.
    Unclosed,
    Unknown,
    End,
}

/// The token that `text` starts with, and its length.
#[inline]
pub(super) fn scan(text: &str) -> (Token, usize) {
    let bytes = text.as_bytes();
    match bytes {
        [] => (Token::End, 0),
        [b'<', b'<', b'(', ..] => (Token::OpenTriple, 3),
        [b'<', b'<', ..] => (Token::OpenReified, 2),
        [b'<', ..] => match memchr3(b'>', b'\n', b'\r', bytes) {
            Some(end) if bytes[end] == b'>' => (Token::Iri, end + 1),
            end => (Token::Unclosed, end.unwrap_or(bytes.len())),
        },
        [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => long_string(bytes),
        [b'"' | b'\'', ..] => string(bytes),
        [b'_', b':', ..] => match local_name(text, 2, false) {
            (2, _) => (Token::Unknown, 2),
            (end, _) => (Token::Blank, end),
        },
        [b'@', ..] => (Token::At, tag_length(bytes)),
        [b'#', ..] => (Token::Comment, memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len())),
        [b'0'..=b'9' | b'+' | b'-', ..] | [b'.', b'0'..=b'9', ..] => number(bytes),
        [b'.', ..] => (Token::Dot, 1),
        [b',', ..] => (Token::Comma, 1),
        [b';', ..] => (Token::Semicolon, 1),
        [b'^', b'^', ..] => (Token::Carets, 2),
        [b'~', ..] => (Token::Tilde, 1),
        [b'[', ..] => (Token::OpenBracket, 1),
        [b']', ..] => (Token::CloseBracket, 1),
        [b'(', ..] => (Token::OpenList, 1),
        [b')', b'>', b'>', ..] => (Token::CloseTriple, 3),
        [b')', ..] => (Token::CloseList, 1),
        [b'{', b'|', ..] => (Token::OpenAnnotation, 2),
        [b'|', b'}', ..] => (Token::CloseAnnotation, 2),
        [b'{', ..] => (Token::OpenGraph, 1),
        [b'}', ..] => (Token::CloseGraph, 1),
        [b'>', b'>', ..] => (Token::CloseReified, 2),
        _ => name(text),
    }
}

fn string(bytes: &[u8]) -> (Token, usize) {
    let mut at = 1;
    // The quote is looked for before line ends, since a search takes at most three bytes.
    let close = loop {
        match bytes.get(at..).and_then(|rest| memchr3(bytes[0], b'\\', b'\n', rest)) {
            Some(found) if bytes[at + found] == b'\\' => at += found + 2,
            found => break found.map_or(bytes.len(), |found| at + found),
        }
    };
    match memchr2(b'\n', b'\r', &bytes[..close]) {
        None if bytes.get(close) == Some(&bytes[0]) => (Token::String, close + 1),
        line_end => (Token::Unclosed, line_end.unwrap_or(close)),
    }
}

fn long_string(bytes: &[u8]) -> (Token, usize) {
    let mut at = 3;
    while let Some(found) = bytes.get(at..).and_then(|rest| memchr2(bytes[0], b'\\', rest)) {
        at += found;
        if bytes[at..].starts_with(&bytes[..3]) {
            return (Token::LongString, at + 3);
        }
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    (Token::Unclosed, bytes.len())
}

/// Takes in underscores too, for `en_US` to be repaired, but not one that starts a blank node.
fn tag_length(bytes: &[u8]) -> usize {
    let is_part = |b: &&u8| b.is_ascii_alphanumeric() || matches!(b, b'-' | b'_');
    let end = 1 + bytes[1..].iter().take_while(is_part).count();
    end - usize::from(bytes[end - 1..].starts_with(b"_:"))
}

fn number(bytes: &[u8]) -> (Token, usize) {
    let digits = |at: usize| at + bytes[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let whole = digits(sign(0));
    let fraction = if bytes.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    let (has_whole, has_fraction) = (whole > sign(0), fraction > whole + 1);
    if (has_whole || has_fraction) && matches!(bytes.get(fraction), Some(b'e' | b'E')) {
        let exponent = sign(fraction + 1);
        if digits(exponent) > exponent {
            return (Token::Double, digits(exponent));
        }
    }
    match (has_whole, has_fraction) {
        (_, true) => (Token::Decimal, fraction),
        (true, false) => (Token::Integer, whole),
        (false, false) => (Token::Unknown, 1),
    }
}

#[inline]
fn name(text: &str) -> (Token, usize) {
    let colon = match text.chars().next() {
        Some(':') => 0,
        Some(first) if is_name_start(first) => name_end(text, 0, false).0,
        first => return (Token::Unknown, first.map_or(0, char::len_utf8)),
    };
    if text.as_bytes().get(colon) != Some(&b':') {
        return (Token::Word, colon);
    }
    let (end, simple) = local_name(text, colon + 1, true);
    (Token::Name { colon: colon as u32, simple }, end)
}

/// The end of the blank node label or, if `prefixed`, local name at `start`, and if it is simple.
#[inline]
fn local_name(text: &str, start: usize, prefixed: bool) -> (usize, bool) {
    match text[start..].chars().next() {
        Some(c) if matches!(c, '0'..='9' | '_' | ':' | '%' | '\\') || is_name_start(c) => {
            name_end(text, start, prefixed)
        }
        _ => (start, true),
    }
}

const IS_ASCII_NAME_BYTE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
        byte += 1;
    }
    table
};

#[inline]
fn name_end(text: &str, start: usize, is_local: bool) -> (usize, bool) {
    let bytes = text.as_bytes();
    // A name may hold dots but not end in one, so `end` stays behind them.
    let (mut at, mut end, mut simple) = (start, start, true);
    loop {
        let run = bytes[at..].iter().take_while(|&&b| IS_ASCII_NAME_BYTE[usize::from(b)]).count();
        if run > 0 {
            at += run;
            end = at;
        }
        let length = match bytes[at..] {
            [b'.', ..] => {
                at += 1;
                continue;
            }
            [b':', ..] if is_local => 1,
            [b'%', a, b, ..] if is_local && a.is_ascii_hexdigit() && b.is_ascii_hexdigit() => 3,
            [b'\\', b, ..] if is_local && b"_~.-!$&'()*+,;=/?#@%".contains(&b) => 2,
            [0x80..=0xff, ..] => match text[at..].chars().next() {
                Some(c) if is_name_char(c) => c.len_utf8(),
                _ => return (end, simple),
            },
            _ => return (end, simple),
        };
        simple &= length == 1;
        at += length;
        end = at;
    }
}
