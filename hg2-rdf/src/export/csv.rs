//! A field of CSV, as in RFC 4180, that a spreadsheet takes as text.

use std::borrow::Cow;

/// `text` in quotes if it needs them and, if it is to `guard`, with a `'` before it.
pub(crate) fn field(text: &str, guard: bool) -> Cow<'_, str> {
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
