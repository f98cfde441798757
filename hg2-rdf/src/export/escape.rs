//! Keeps users' text as text in CSV, XML and DOT.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};
use std::io;

/// A field as in RFC 4180: in quotes if it needs them and, if it is to `guard`, after a `'`.
pub(crate) fn csv(text: &str, guard: bool) -> Cow<'_, str> {
    let mark = if guard { "'" } else { "" };
    // Some spreadsheets also split at a semicolon or a tab, and would start a cell there.
    if text.contains(['"', ',', '\n', '\r', ';', '\t']) {
        format!("\"{mark}{}\"", text.replace('"', "\"\"")).into()
    } else if guard {
        format!("{mark}{text}").into()
    } else {
        text.into()
    }
}

/// Whether a spreadsheet would run `text`. A signed number or a date before our era is harmless.
pub(crate) fn is_formula(text: &str) -> bool {
    let is_harmless = |char: char| char.is_ascii_digit() || "+-.:eETZ".contains(char);
    match text.trim_start().as_bytes() {
        [b'+' | b'-', b'0'..=b'9' | b'.', ..] => !text.trim().chars().all(is_harmless),
        [b'=' | b'+' | b'-' | b'@', ..] => text != "-INF",
        _ => false,
    }
}

/// `text` for an element or an attribute. What XML cannot hold is spelled as in N-Triples.
pub(crate) fn xml(text: &str) -> impl Display + '_ {
    fmt::from_fn(move |out| {
        text.chars().try_for_each(|c| match c {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => write!(out, "\\u{:04X}", u32::from(c)),
            _ => out.write_char(c),
        })
    })
}

/// Writes each carriage return as a reference, if it `is_xml`. An XML parser reads a raw one as a
/// line feed, and Oxigraph's writers leave them raw.
pub(crate) struct KeepingReturns<W> {
    pub(crate) out: W,
    pub(crate) is_xml: bool,
}

impl<W: io::Write> io::Write for KeepingReturns<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.is_xml.then(|| memchr::memchr(b'\r', bytes)).flatten() {
            Some(0) => self.out.write_all(b"&#13;").map(|()| 1),
            Some(at) => self.out.write(&bytes[..at]),
            None => self.out.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Whether XML has no way to write it, not even as a reference.
pub(crate) fn is_barred_in_xml(char: char) -> bool {
    matches!(char, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// `text` as a quoted string. Graphviz reads backslash escapes and HTML entities even in those.
pub(crate) fn dot(text: &str) -> impl Display + '_ {
    /// Graphviz refuses a quoted string of 16 KiB, and nobody reads a label that long.
    const LONGEST: usize = 1000;
    fmt::from_fn(move |out| {
        let mut chars = text.chars();
        out.write_char('"')?;
        chars.by_ref().take(LONGEST).try_for_each(|c| match c {
            '"' | '\\' => write!(out, "\\{c}"),
            '&' => out.write_str("&amp;"),
            '\n' => out.write_str("\\n"),
            _ if c.is_control() => out.write_char(' '),
            _ => out.write_char(c),
        })?;
        out.write_str(if chars.next().is_some() { "…\"" } else { "\"" })
    })
}
