//! Decimal numbers of any size, as digits.

use std::fmt;

/// A decimal number without leading or trailing zeros. Zero has no digits and no sign.
#[derive(Clone, Copy)]
pub(super) struct Numeral<'a> {
    negative: bool,
    pub(super) whole: &'a str,
    pub(super) fraction: &'a str,
}

impl<'a> Numeral<'a> {
    /// Reads the lexical form of an `xsd:decimal`.
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let mut all = whole.bytes().chain(fraction.bytes()).peekable();
        if all.peek().is_none() || !all.all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let negative = text.starts_with('-') && whole.len() + fraction.len() > 0;
        Some(Self { negative, whole, fraction })
    }

    /// Text that sorts as the number does: the sign, the count of whole digits, the digits.
    pub(super) fn sort_key(self) -> String {
        let count = self.whole.len().to_string();
        let digits = format!("{}{count}{}{}", count.len(), self.whole, self.fraction);
        if !self.negative {
            return format!("p{digits}");
        }
        // Among negative numbers larger digits, and more of them, come first.
        let mirrored = digits.bytes().map(|digit| char::from(b'9' - digit + b'0'));
        format!("n{}z", mirrored.collect::<String>())
    }
}

/// The canonical form of XSD 1.1.
impl fmt::Display for Numeral<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.negative { "-" } else { "" };
        let whole = if self.whole.is_empty() { "0" } else { self.whole };
        let point = if self.fraction.is_empty() { "" } else { "." };
        write!(f, "{sign}{whole}{point}{}", self.fraction)
    }
}
