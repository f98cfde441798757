//! Cuts XML into its pieces.

use memchr::{memchr, memchr3};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Piece {
    Text,
    Cdata,
    /// A comment, a processing instruction or the XML declaration.
    Aside,
    /// The document type, or a declaration inside it.
    Declaration,
    Tag,
}

/// The piece that `text` starts with, and its length, if its end is there too.
pub(super) fn piece(text: &str) -> Option<(Piece, usize)> {
    let until = |from: usize, end: &str| text[from..].find(end).map(|at| from + at + end.len());
    let bytes = text.as_bytes();
    Some(match bytes {
        [b'<', b'?', ..] => (Piece::Aside, until(2, "?>")?),
        [b'<', b'!', b'-', b'-', ..] => (Piece::Aside, until(4, "-->")?),
        [b'<', b'!', b'[', ..] => (Piece::Cdata, until(3, "]]>")?),
        [b'<', b'!', ..] => (Piece::Declaration, declaration_length(text)?),
        [b'<', ..] => (Piece::Tag, tag_length(bytes)?),
        _ => (Piece::Text, memchr(b'<', bytes)?),
    })
}

/// A tag ends at the first `>` outside quotes.
fn tag_length(bytes: &[u8]) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr3(b'>', b'"', b'\'', &bytes[at..])? + 1;
        match bytes[at - 1] {
            b'>' => return Some(at),
            quote => at += memchr(quote, &bytes[at..])? + 1,
        }
    }
}

/// A document type with declarations inside is cut at its `[`, and these are pieces of their own.
fn declaration_length(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find(['>', '[', '"', '\''])? + 1;
        match text.as_bytes()[at - 1] {
            b'>' | b'[' => return Some(at),
            quote => at += memchr(quote, &text.as_bytes()[at..])? + 1,
        }
    }
}

pub(super) fn name(tag: &str) -> &str {
    let inside = tag.trim_start_matches(['<', '/']);
    inside.split([' ', '\t', '\n', '\r', '/', '>']).next().unwrap_or_default()
}

/// A tag's name, without its prefix.
pub(super) fn local_name(tag: &str) -> &str {
    name(tag).rsplit(':').next().unwrap_or_default()
}

/// Each quoted value in a tag, as written, after the last word before it.
pub(super) fn attributes(mut tag: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (before, quoted) = tag.split_at(tag.find(['"', '\''])?);
        let value;
        (value, tag) = quoted[1..].split_once(&quoted[..1])?;
        let key = before.trim_end().trim_end_matches('=').split_whitespace().next_back();
        Some((key.unwrap_or_default(), value))
    })
}
