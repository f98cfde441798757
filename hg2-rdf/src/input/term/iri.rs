//! Checks and repairs IRIs.

use std::fmt::Write;
use std::path::Path;

use oxiri::{Iri, IriRef};

/// What each byte adds to an IRI's oddness: nothing if it is allowed anywhere after the host, 1
/// for `#`, and 2 for the rest. So a sum of at most 1 is a test with no branches.
const ODDNESS: [u8; 256] = {
    let allowed = b"-._~!$&'()*+,;=:@/?";
    let (mut table, mut i) = ([2; 256], 0);
    while i < 128 {
        if (i as u8).is_ascii_alphanumeric() {
            table[i] = 0;
        }
        if i < allowed.len() {
            table[allowed[i] as usize] = 0;
        }
        i += 1;
    }
    table[b'#' as usize] = 1;
    table
};

/// A quick test that most valid IRIs pass, and no invalid one.
#[inline]
pub(in crate::input) fn is_plain_iri(iri: &[u8]) -> bool {
    let Some(mut rest) = after_scheme(iri) else { return false };
    if let Some(authority) = rest.strip_prefix(b"//") {
        let is_host = |b: &&u8| b.is_ascii_alphanumeric() || matches!(b, b'.' | b'-');
        rest = &authority[authority.iter().take_while(is_host).count()..];
        if !matches!(rest, [] | [b'/' | b'?' | b'#', ..]) {
            return false;
        }
    }
    rest.iter().map(|&b| usize::from(ODDNESS[usize::from(b)])).sum::<usize>() <= 1
}

#[inline]
pub(in crate::input) fn is_valid_iri(iri: &[u8]) -> bool {
    is_plain_iri(iri) || str::from_utf8(iri).is_ok_and(|iri| Iri::parse(iri).is_ok())
}

#[inline]
pub(super) fn after_scheme(iri: &[u8]) -> Option<&[u8]> {
    let is_scheme = |b: &&u8| b.is_ascii_alphanumeric() || matches!(b, b'+' | b'-' | b'.');
    iri.first().filter(|first| first.is_ascii_alphabetic())?;
    iri[iri.iter().take_while(is_scheme).count()..].strip_prefix(b":")
}

/// Percent-encodes whatever may not stand where it does in an IRI, absolute or relative.
pub(super) fn encode_illegal(iri: &str) -> String {
    // Encoded, a leading space would turn an absolute IRI into a relative one.
    let iri =
        Some(iri.trim_start()).filter(|it| after_scheme(it.as_bytes()).is_some()).unwrap_or(iri);
    let rest = after_scheme(iri.as_bytes()).map_or(iri.len(), <[u8]>::len);
    let (scheme, mut rest) = iri.split_at(iri.len() - rest);
    let mut out = scheme.to_owned();
    let part_length = |text: &str| text.find(['/', '?', '#']).unwrap_or(text.len());
    if let Some(after) = rest.strip_prefix("//") {
        let authority;
        (authority, rest) = rest.split_at(2 + part_length(after));
        let is_valid = |authority: &str| IriRef::parse(authority).is_ok();
        let gently = encode(authority, "");
        out += &match () {
            _ if is_valid(authority) => authority.to_owned(),
            _ if is_valid(&gently) => gently,
            _ => encode(authority, ":@"),
        };
    } else if scheme.is_empty() {
        let first_segment;
        (first_segment, rest) = rest.split_at(part_length(rest));
        out += &encode(first_segment, ":");
    }
    match rest.split_once('#') {
        Some((path, fragment)) => out + &encode(path, "") + "#" + &encode(fragment, ""),
        None => out + &encode(rest, ""),
    }
}

/// Percent-encodes what no path may hold, and the characters of `also`.
fn encode(part: &str, also: &str) -> String {
    let mut out = String::with_capacity(part.len());
    for (i, c) in part.char_indices() {
        let is_legal = match c as usize {
            _ if also.contains(c) => false,
            0x25 => part
                .as_bytes()
                .get(i + 1..i + 3)
                .is_some_and(|h| h.iter().all(u8::is_ascii_hexdigit)),
            ascii @ ..0x80 => ODDNESS[ascii] == 0,
            // `ucschar` of RFC 3987.
            0xa0..=0xd7ff | 0xf900..=0xfdcf | 0xfdf0..=0xffef => true,
            code @ (0x1_0000..0xe_0000 | 0xe_1000..0xf_0000) => code & 0xffff <= 0xfffd,
            _ => false,
        };
        if is_legal {
            out.push(c);
        } else {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                _ = write!(out, "%{byte:02X}");
            }
        }
    }
    out
}

/// The `file:` IRI of a file or folder.
pub(crate) fn file_iri(path: &Path) -> Option<Iri<String>> {
    let whole = path.canonicalize().ok()?;
    let mut text = whole.to_string_lossy().into_owned();
    if cfg!(windows) {
        text = format!("/{}", text.trim_start_matches(r"\\?\").replace('\\', "/"));
    }
    let slash = if whole.is_dir() && !text.ends_with('/') { "/" } else { "" };
    Iri::parse(format!("file://{}{slash}", encode(&text, "%?"))).ok()
}
