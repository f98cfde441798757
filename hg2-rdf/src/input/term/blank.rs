//! Labels for blank nodes: apart from every other input's, and the same on every run.

use std::fmt::Write;

const UNDERSCORES: &str = "________";

/// Names the blank nodes of one input.
///
/// The `n`th that has no label is `anon{n}`, with underscores before the number if labels of that
/// shape were written earlier. A label written later that could meet one of these gains an
/// underscore. So an input with no anonymous nodes keeps its labels.
pub(in crate::input) struct BlankNodes<'a> {
    scope: &'a str,
    anonymous: u64,
    underscores: usize,
}

impl<'a> BlankNodes<'a> {
    pub(in crate::input) fn new(scope: &'a str) -> Self {
        Self { scope, anonymous: 0, underscores: 0 }
    }

    pub(in crate::input) fn next_number(&mut self) -> u64 {
        self.anonymous += 1;
        self.anonymous
    }

    pub(in crate::input) fn push_anonymous(&self, number: u64, out: &mut String) {
        _ = write!(out, "_:{}anon{}{number}", self.scope, &UNDERSCORES[..self.underscores]);
    }

    pub(in crate::input) fn push_fresh(&mut self, out: &mut String) {
        let number = self.next_number();
        self.push_anonymous(number, out);
    }

    pub(in crate::input) fn push_written(&mut self, label: &str, out: &mut String) {
        let rest = label.strip_prefix("anon").unwrap_or_default();
        let number = rest.trim_start_matches('_');
        if !number.is_empty() && number.bytes().all(|b| b.is_ascii_digit()) {
            let underscores = rest.len() - number.len();
            if self.anonymous == 0 {
                self.underscores = (underscores + 1).clamp(self.underscores, UNDERSCORES.len());
            }
            if underscores >= self.underscores {
                return out.extend(["_:", self.scope, "anon_", rest]);
            }
        }
        self.push_unchanged(label, out);
    }

    /// For the formats in which every blank node has a label.
    pub(in crate::input) fn push_unchanged(&self, label: &str, out: &mut String) {
        out.extend(["_:", self.scope, label]);
    }
}

/// Whether `label` may follow `_:` in N-Triples.
pub(in crate::input) fn is_label(label: &str) -> bool {
    label.starts_with(|c: char| is_name_start(c) || c == '_' || c.is_ascii_digit())
        && label.chars().all(|c| is_name_char(c) || c == '.')
        && !label.ends_with('.')
}

/// Turtle's `PN_CHARS_BASE`.
#[inline]
pub(in crate::input) fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c as u32,
            0xc0..=0xd6 | 0xd8..=0xf6 | 0xf8..=0x2ff | 0x370..=0x37d | 0x37f..=0x1fff
            | 0x200c..=0x200d | 0x2070..=0x218f | 0x2c00..=0x2fef | 0x3001..=0xd7ff
            | 0xf900..=0xfdcf | 0xfdf0..=0xfffd | 0x1_0000..=0xe_ffff)
}

/// Turtle's `PN_CHARS`.
#[inline]
pub(in crate::input) fn is_name_char(c: char) -> bool {
    matches!(c, '0'..='9' | '_' | '-' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
        || is_name_start(c)
}
