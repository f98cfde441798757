//! A place in a text, and how it is shown.

use std::fmt;

use memchr::{memchr_iter, memrchr2};
use unicode_width::UnicodeWidthStr;

/// How many characters are shown on each side of a place.
const REACH: usize = 80;

/// A place in an input's text. It prints as `line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line, from 1.
    pub line: u64,
    /// The character within the line, from 1.
    pub column: u64,
    text: Box<str>,
    /// Where in `text` the place is, in bytes.
    mark: usize,
}

/// How much text comes before some point: whole lines, and then characters.
#[derive(Clone, Copy, Default)]
pub(super) struct Position {
    pub(super) lines: u64,
    pub(super) characters: u64,
}

impl Position {
    /// The position at the end of `text`, if it starts here. A line ends in LF, CRLF or CR.
    pub(super) fn after(self, text: &str) -> Self {
        let bytes = text.as_bytes();
        let Some(last) = memrchr2(b'\n', b'\r', bytes) else {
            return Self { characters: self.characters + text.chars().count() as u64, ..self };
        };
        let lone_returns = memchr_iter(b'\r', bytes).filter(|i| bytes.get(i + 1) != Some(&b'\n'));
        let ends = memchr_iter(b'\n', bytes).count() + lone_returns.count();
        let characters = text[last + 1..].chars().count() as u64;
        Self { lines: self.lines + ends as u64, characters }
    }
}

impl Place {
    /// The place `at` bytes into `text`, which starts at `start`.
    pub(super) fn new(start: Position, text: &str, at: usize) -> Self {
        let (before, after) = text.split_at(text.floor_char_boundary(at));
        let position = start.after(before);
        let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let mut text = match before.char_indices().nth_back(REACH) {
            Some((cut, _)) => format!("…{}", printable(&before[cut..])),
            None => printable(before),
        };
        let mark = text.len();
        text.push_str(&clip(after.split(['\n', '\r']).next().unwrap_or_default()));
        Self { line: position.lines + 1, column: position.characters + 1, text: text.into(), mark }
    }

    /// The line around the place, shortened, and safe to print.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Two more lines for a message: the text, and a mark under the place.
    pub(super) fn excerpt(&self) -> String {
        if self.text.trim().is_empty() {
            return String::new();
        }
        format!("\n  {}\n  {}^", self.text, " ".repeat(self.text[..self.mark].width()))
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The start of some input text, fit to stand in a message.
pub(super) fn clip(text: &str) -> String {
    clip_to(text, REACH)
}

pub(super) fn clip_to(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])),
        None => printable(text),
    }
}

/// A file must not be able to send commands to the terminal that shows its faults.
fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

/// `file:line:column`, or the file alone.
pub(super) fn locate(input: &str, place: &Option<Place>) -> String {
    match place {
        Some(place) => format!("{}:{place}", printable(input)),
        None => printable(input),
    }
}
