//! How XML Schema spells numbers and truth values.

use std::fmt;

pub(crate) const NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema#";

/// The least and the greatest value of an integer datatype, where it has them. `name` follows
/// the [`NAMESPACE`], and any other datatype gives `None`.
pub(crate) fn integer_bounds(name: &str) -> Option<[Option<i128>; 2]> {
    let signed = |bits: u32| [Some(-1 << (bits - 1)), Some((1 << (bits - 1)) - 1)];
    let unsigned = |bits: u32| [Some(0), Some((1 << bits) - 1)];
    Some(match name {
        "integer" => [None, None],
        "nonNegativeInteger" => [Some(0), None],
        "positiveInteger" => [Some(1), None],
        "nonPositiveInteger" => [None, Some(0)],
        "negativeInteger" => [None, Some(-1)],
        "long" => signed(64),
        "int" => signed(32),
        "short" => signed(16),
        "byte" => signed(8),
        "unsignedLong" => unsigned(64),
        "unsignedInt" => unsigned(32),
        "unsignedShort" => unsigned(16),
        "unsignedByte" => unsigned(8),
        _ => return None,
    })
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    match text {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

/// Reads an `f32` or an `f64`, but not from the words that only Rust takes for one, such as `inf`.
pub(crate) fn floating<T: std::str::FromStr>(text: &str) -> Option<T> {
    let is_digits = text.bytes().all(|byte| b"0123456789+-.eE".contains(&byte));
    (is_digits || matches!(text, "INF" | "+INF" | "-INF" | "NaN")).then(|| text.parse().ok())?
}

/// A decimal number without leading or trailing zeros. Zero has no digits and no sign.
#[derive(Clone, Copy)]
pub(crate) struct Numeral<'a> {
    pub(crate) negative: bool,
    pub(crate) whole: &'a str,
    pub(crate) fraction: &'a str,
}

impl<'a> Numeral<'a> {
    /// Reads the lexical form of an `xsd:decimal`.
    pub(crate) fn parse(text: &'a str) -> Option<Self> {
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

    #[cfg(feature = "sparql")]
    pub(crate) fn compare(self, other: Self) -> std::cmp::Ordering {
        let size = |it: Self| (it.whole.len(), it.whole, it.fraction);
        let (a, b) = if self.negative { (other, self) } else { (self, other) };
        other.negative.cmp(&self.negative).then_with(|| size(a).cmp(&size(b)))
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
