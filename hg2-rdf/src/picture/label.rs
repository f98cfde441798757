//! Users' text made fit to draw: cleaned, measured and wrapped.

use unicode_width::UnicodeWidthChar;

/// How much room a kind of label gets.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// The font's size in pixels, as in `picture.css`.
    size: f64,
    /// The width at which lines break, in ems.
    measure: f64,
    most_lines: usize,
}

impl Style {
    pub(super) const NODE: Self = Self { size: 14.0, measure: 9.5, most_lines: 4 };
    pub(super) const EDGE: Self = Self { size: 12.0, measure: 8.0, most_lines: 3 };
    pub(super) const CLASS: Self = Self { size: 12.0, measure: 11.0, most_lines: 2 };

    /// For a picture that would otherwise be a long ribbon: shorter lines, and more of them.
    pub(super) fn narrowed(self) -> Self {
        Self { measure: self.measure * 0.68, most_lines: self.most_lines + 2, ..self }
    }
}

/// A label broken into lines, with its size in pixels.
#[derive(Clone, Debug, Default)]
pub(crate) struct Block {
    pub(super) lines: Vec<String>,
    pub(super) width: f64,
    pub(super) line_height: f64,
}

impl Block {
    /// Breaks `text` between words where it can, and ends with an ellipsis if it is too long.
    pub(super) fn new(text: &str, style: Style) -> Self {
        let text = clean(text);
        let mut rest = text.as_str();
        let mut lines = Vec::new();
        while !rest.is_empty() && lines.len() < style.most_lines {
            let (line, after) = rest.split_at(line_end(rest, style.measure));
            lines.push(line.trim_end().to_owned());
            rest = after.trim_start();
        }
        if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
            last.push('…');
        }
        let widest = lines.iter().map(|line| line.chars().map(ems).sum()).fold(0.0, f64::max);
        Self { lines, width: (widest * style.size).ceil(), line_height: style.size + 3.0 }
    }

    pub(super) fn height(&self) -> f64 {
        self.lines.len() as f64 * self.line_height
    }
}

/// Where the first line of `text` ends. A word may run over the measure before it is cut.
fn line_end(text: &str, measure: f64) -> usize {
    const LONGEST_WORD: f64 = 13.0;
    let (mut width, mut last_break, mut previous) = (0.0, None, ' ');
    for (at, c) in text.char_indices() {
        let camel = previous.is_lowercase() && c.is_uppercase() && width > measure / 2.0;
        if at > 0 && (c == ' ' || c.width() == Some(2) || "-/_".contains(previous) || camel) {
            last_break = Some(at);
        }
        width += ems(c);
        match last_break {
            Some(end) if width > measure => return end,
            None if width > LONGEST_WORD => return at,
            _ => previous = c,
        }
    }
    text.len()
}

/// A character's width, a little over what Helvetica and Arial give it: no font is at hand.
fn ems(c: char) -> f64 {
    match c {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' => 0.29,
        'f' | 't' | 'r' | '(' | ')' | '[' | ']' | '/' | '\\' | '-' => 0.37,
        'm' | 'w' | 'M' | '%' => 0.88,
        'W' | '@' | '…' | '—' | 'Æ' | 'Œ' | 'æ' | 'œ' => 1.02,
        'A'..='Z' | '&' => 0.74,
        _ if c.is_ascii() => 0.59,
        '\u{2600}'..='\u{2BFF}' | '\u{1F000}'..='\u{1FAFF}' => 1.3,
        _ => match c.width() {
            Some(0) => 0.0,
            Some(2) => 1.04,
            _ if c.is_uppercase() => 0.85,
            _ if c < '\u{0400}' => 0.62,
            _ => 0.72,
        },
    }
}

/// `text` on one line, without what could reach beyond its own box: control characters,
/// overrides of the writing direction, and towers of combining marks.
pub(super) fn clean(text: &str) -> String {
    const MOST_CHARACTERS: usize = 500;
    const MOST_MARKS: usize = 4;

    let mut cleaned = String::new();
    let mut marks = 0;
    let mut rest = text.trim().chars();
    for c in rest.by_ref().take(MOST_CHARACTERS) {
        match c {
            '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {}
            _ if c.is_whitespace() && cleaned.ends_with(' ') => {}
            _ if c.is_whitespace() => cleaned.push(' '),
            _ if c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}') => cleaned.push('\u{FFFD}'),
            _ => {
                marks = if c.width() == Some(0) { marks + 1 } else { 0 };
                if marks <= MOST_MARKS {
                    cleaned.push(c);
                }
            }
        }
    }
    cleaned.extend(rest.next().map(|_| '…'));
    cleaned
}
