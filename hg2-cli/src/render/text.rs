//! Colours, counts, and text that cannot drive a terminal.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use indicatif::HumanCount;

/// Without colour, every style writes nothing.
#[derive(Clone, Copy, Default)]
pub(crate) struct Palette {
    pub(crate) strong: Style,
    pub(crate) faint: Style,
    pub(crate) schema: Style,
    pub(crate) matched: Style,
}

impl Palette {
    pub(crate) fn new(has_colour: bool) -> Self {
        let strong = Style::new().bold();
        let schema = strong.fg_color(Some(AnsiColor::Magenta.into()));
        if has_colour {
            Self {
                strong,
                faint: Style::new().dimmed(),
                schema,
                matched: AnsiColor::Green.on_default(),
            }
        } else {
            Self::default()
        }
    }
}

/// `1 step`, `1,024 steps`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", HumanCount(count), if count == 1 { "" } else { "s" })
}

/// `text` on one line, with control characters and changes of writing direction spelled out.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len() + 8);
    for char in text.chars() {
        if is_unsafe(char) { safe.extend(char.escape_default()) } else { safe.push(char) }
    }
    safe.into()
}

pub(crate) fn printable_lines(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n")
}

/// Like [`printable`], and cut short if it would fill more than a line or two.
pub(crate) fn brief(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = 160;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", printable(&text[..cut])).into(),
        None => printable(text),
    }
}
