//! What SPARQL needs to compare a literal, in a form that every database compares exactly.
//!
//! A `DOUBLE` would not do: it rounds large integers, and not every database has infinity.

use oxrdf::LiteralRef;
use oxsdatatypes::{Date, DateTime};

use crate::term::xsd::{self, Numeral};

/// Literals that compare alike. The numbers are stored, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::sql) enum Family {
    /// An unknown datatype, or a lexical form that its datatype does not have.
    Other = 0,
    /// Strings with no language tag.
    Plain = 1,
    Tagged = 2,
    /// Integers and decimals.
    Exact = 3,
    Float = 4,
    Double = 5,
    NotANumber = 6,
    Boolean = 7,
    LocalDateTime = 8,
    ZonedDateTime = 9,
    LocalDate = 10,
    ZonedDate = 11,
}

/// A literal's value. Within a family, values sort by `major` and then by `minor`.
pub(in crate::sql) struct Value {
    pub(in crate::sql) family: Family,
    /// The [`rank`] of a number; the whole seconds of an instant; 0 or 1 for a truth value.
    pub(in crate::sql) major: Option<i64>,
    /// What `major` rounds away.
    pub(in crate::sql) minor: Option<String>,
    /// The [`rank`] of a number as an `xsd:float`.
    pub(in crate::sql) as_float: Option<i64>,
    /// The nearest double, for people who write their own SQL.
    pub(in crate::sql) number: Option<f64>,
}

impl Value {
    pub(in crate::sql) fn of(literal: LiteralRef<'_>) -> Self {
        let text = literal.value();
        let value = match literal.datatype().as_str().strip_prefix(xsd::NAMESPACE) {
            _ if literal.language().is_some() => Some(Self::plain(Family::Tagged)),
            Some("string") => Some(Self::plain(Family::Plain)),
            Some("decimal") => Self::exact(text),
            Some(name) if xsd::integer_bounds(name).is_some() && !text.contains('.') => {
                Self::exact(text)
            }
            Some("float") => Self::approximate(Family::Float, text),
            Some("double") => Self::approximate(Family::Double, text),
            Some("boolean") => xsd::boolean(text)
                .map(|truth| Self::sorted(Family::Boolean, truth.into(), String::new())),
            Some("dateTime" | "dateTimeStamp") => text.parse().ok().and_then(|instant| {
                Self::instant(instant, [Family::LocalDateTime, Family::ZonedDateTime])
            }),
            Some("date") => text.parse().ok().and_then(|day: Date| {
                Self::instant(day.try_into().ok()?, [Family::LocalDate, Family::ZonedDate])
            }),
            _ => None,
        };
        value.unwrap_or(Self::plain(Family::Other))
    }

    fn plain(family: Family) -> Self {
        Self { family, major: None, minor: None, as_float: None, number: None }
    }

    fn sorted(family: Family, major: i64, minor: String) -> Self {
        Self { major: Some(major), minor: Some(minor), ..Self::plain(family) }
    }

    fn number(family: Family, double: f64, float: f32, digits: &str) -> Self {
        let minor = Numeral::parse(digits).map(sort_key).unwrap_or_default();
        Self {
            as_float: Some(rank(float.into())),
            number: Some(double).filter(|double| double.is_finite()),
            ..Self::sorted(family, rank(double), minor)
        }
    }

    fn exact(text: &str) -> Option<Self> {
        Numeral::parse(text)?;
        Some(Self::number(Family::Exact, text.parse().ok()?, text.parse().ok()?, text))
    }

    fn approximate(family: Family, text: &str) -> Option<Self> {
        if text == "NaN" {
            return Some(Self::plain(Family::NotANumber));
        }
        let float: f32 = xsd::floating(text)?;
        let double = if family == Family::Float { float.into() } else { text.parse().ok()? };
        Some(Self::number(family, double, float, &double.to_string()))
    }

    /// An instant without a zone is counted as if it were in UTC.
    fn instant(instant: DateTime, [local, zoned]: [Family; 2]) -> Option<Self> {
        let (family, zone) = if instant.timezone().is_some() { (zoned, "Z") } else { (local, "") };
        let epoch: DateTime = format!("1970-01-01T00:00:00{zone}").parse().ok()?;
        let seconds = instant.checked_sub(epoch)?.as_seconds();
        let whole = seconds.checked_floor()?;
        let fraction = seconds.checked_sub(whole)?.to_string();
        Some(Self::sorted(family, whole.to_string().parse().ok()?, fraction.replace('.', "")))
    }
}

/// Text that sorts as the number does: the sign, the count of whole digits, the digits.
fn sort_key(Numeral { negative, whole, fraction }: Numeral<'_>) -> String {
    let count = whole.len().to_string();
    let digits = format!("{}{count}{whole}{fraction}", count.len());
    if !negative {
        return format!("p{digits}");
    }
    // Among negative numbers larger digits, and more of them, come first.
    let mirrored = digits.bytes().map(|digit| char::from(b'9' - digit + b'0'));
    format!("n{}z", mirrored.collect::<String>())
}

/// An integer that sorts as the double does. Both zeros are 0.
fn rank(double: f64) -> i64 {
    let size = double.abs().to_bits().cast_signed();
    if double < 0.0 { -size } else { size }
}
