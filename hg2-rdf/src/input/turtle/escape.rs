//! Backslash escapes, in strings and IRIs.

use crate::input::Fault;
use crate::input::place::clip_to;
use crate::input::report::Remark;
use crate::input::term::{Speller, push_escaped, push_escaped_char};

/// Appends what stands between a string's quotes, spelled canonically. An error has its offset.
#[inline]
pub(super) fn push_string(
    written: &str,
    speller: &mut Speller,
    out: &mut String,
) -> Result<(), (usize, Fault)> {
    let mut at = 0;
    while let Some(found) = memchr::memchr(b'\\', &written.as_bytes()[at..]) {
        push_escaped(&written[at..at + found], out);
        at += found;
        let (c, length) = character(&written[at..], speller).map_err(|fault| (at, fault))?;
        push_escaped_char(c, out);
        at += length;
    }
    push_escaped(&written[at..], out);
    Ok(())
}

/// Undoes an IRI's `\u` escapes. Any other backslash stays, as the illegal character it is.
pub(super) fn unescape_iri(mut written: &str, speller: &mut Speller) -> Result<String, Fault> {
    let mut iri = String::with_capacity(written.len());
    while let Some(found) = written.find('\\') {
        let escape = &written[found..];
        let (c, length) =
            if code(escape).is_some() { character(escape, speller)? } else { ('\\', 1) };
        iri.push_str(&written[..found]);
        iri.push(c);
        written = &escape[length..];
    }
    Ok(iri + written)
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn character(text: &str, speller: &mut Speller) -> Result<(char, usize), Fault> {
    let refusal = |length, problem| {
        Fault::Syntax(format!("{} {problem}", clip_to(text, length).trim_end_matches('…')))
    };
    let short = match text.as_bytes().get(1) {
        Some(b't') => '\t',
        Some(b'b') => '\u{8}',
        Some(b'n') => '\n',
        Some(b'r') => '\r',
        Some(b'f') => '\u{c}',
        Some(&byte @ (b'"' | b'\'' | b'\\')) => char::from(byte),
        _ => {
            let not_one = || refusal(2, "is not an escape: write a backslash as \\\\");
            let (mut point, mut length) = code(text).ok_or_else(not_one)?;
            // Programs that hold text as UTF-16 write one character as two halves.
            if let (0xd800..0xdc00, Some((low @ 0xdc00..0xe000, more))) =
                (point, code(&text[length..]))
            {
                speller.repair(Remark::SurrogatePair, || "surrogates are not characters".into())?;
                (point, length) =
                    (0x1_0000 + ((point - 0xd800) << 10) + (low - 0xdc00), length + more);
            }
            let c = char::from_u32(point).ok_or_else(|| refusal(length, "is not a character"))?;
            return Ok((c, length));
        }
    };
    Ok((short, 2))
}

/// The number in the `\u` or `\U` escape at the start of `text`, and the escape's length.
fn code(text: &str) -> Option<(u32, usize)> {
    let length = match text.as_bytes() {
        [b'\\', b'u', ..] => 6,
        [b'\\', b'U', ..] => 10,
        _ => return None,
    };
    let mut digits = text.get(2..length)?.chars();
    Some((digits.try_fold(0, |number, c| Some(number << 4 | c.to_digit(16)?))?, length))
}
