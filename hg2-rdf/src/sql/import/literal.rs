//! A SQL value as a literal, in the canonical form of its XSD datatype.

use std::borrow::Cow;

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, NamedNodeRef};
use oxsdatatypes::{Date, DateTime, Time};

use crate::sql::cell::{Cell, hex};
use crate::sql::types::SqlType;
use crate::term::xsd::Numeral;

pub(super) struct Value<'a> {
    pub(super) lexical: Cow<'a, str>,
    datatype: NamedNodeRef<'static>,
    /// Whether it has the datatype of its column. If not, it has one of its own.
    pub(super) fits: bool,
}

impl<'a> Value<'a> {
    /// Nothing for a NULL.
    pub(super) fn of(kind: SqlType, cell: &'a Cell<'_>) -> Option<Self> {
        if let Some((lexical, datatype)) = lexical(kind, cell).zip(kind.datatype()) {
            return Some(Self { lexical, datatype, fits: true });
        }
        let own = match cell {
            Cell::Null => return None,
            Cell::Integer(_) => SqlType::BigInt,
            Cell::Real(_) => SqlType::Double,
            // MySQL's BOOLEAN is a small integer.
            Cell::Text(_) if kind == SqlType::Boolean && cell.integer().is_some() => {
                SqlType::BigInt
            }
            Cell::Text(_) => SqlType::Text(None),
            Cell::Bytes(_) => SqlType::Binary(None),
        };
        let (lexical, datatype) = lexical(own, cell).zip(own.datatype())?;
        Some(Self { lexical, datatype, fits: kind == SqlType::Any })
    }

    pub(super) fn literal(&self) -> LiteralRef<'_> {
        LiteralRef::new_typed_literal(&self.lexical, self.datatype)
    }

    pub(super) fn is_text(&self) -> bool {
        self.datatype == xsd::STRING
    }
}

fn lexical<'a>(kind: SqlType, cell: &'a Cell<'_>) -> Option<Cow<'a, str>> {
    use SqlType::*;
    Some(match (kind, cell) {
        (Binary(_), Cell::Bytes(bytes)) => hex(bytes).into(),
        (Binary(_) | Any, _) | (_, Cell::Null | Cell::Bytes(_)) => return None,
        (Char(_) | Text(_), _) => cell.text(),
        (SmallInt | Integer | BigInt | Decimal(_), Cell::Integer(_)) => cell.text(),
        (SmallInt | Integer | BigInt | Decimal(_), _) => {
            let text = cell.text();
            let number = Numeral::parse(&text)?;
            let fits = number.fraction.is_empty() || matches!(kind, Decimal(_));
            fits.then(|| number.to_string())?.into()
        }
        (Double, Cell::Real(real)) => double(*real),
        (Double, _) => double(cell.text().parse().ok()?),
        (Boolean, _) => match cell.text().to_ascii_lowercase().as_str() {
            "1" | "t" | "true" => "true".into(),
            "0" | "f" | "false" => "false".into(),
            _ => return None,
        },
        (Date, Cell::Text(text)) => date(text)?.into(),
        (Time, Cell::Text(text)) => time(text).filter(|time| is::<self::Time>(time))?.into(),
        (Timestamp | ZonedTimestamp, Cell::Text(text)) => {
            let (day, clock) = text.split_once([' ', 'T']).unwrap_or((text, "00:00:00"));
            Some([day, "T", &time(clock)?].concat()).filter(|both| is::<DateTime>(both))?.into()
        }
        (Date | Time | Timestamp | ZonedTimestamp, _) => return None,
    })
}

fn is<T: std::str::FromStr>(text: &str) -> bool {
    text.parse::<T>().is_ok()
}

fn double(real: f64) -> Cow<'static, str> {
    if real.is_infinite() {
        return if real > 0.0 { "INF" } else { "-INF" }.into();
    }
    let text = format!("{real:E}");
    if text.contains('.') { text } else { text.replace('E', ".0E") }.into()
}

/// SQLite's users often keep a date as its midnight.
fn date(text: &str) -> Option<&str> {
    let (day, clock) = text.split_once([' ', 'T']).unwrap_or((text, ""));
    let is_midnight = clock.bytes().all(|byte| matches!(byte, b'0' | b':' | b'.'));
    (is_midnight && is::<Date>(day)).then_some(day)
}

/// Gives a time its seconds, a fraction without trailing zeros, and its zone as XSD writes it.
fn time(text: &str) -> Option<String> {
    let (clock, zone) = text.split_at(text.find(['+', '-', 'Z']).unwrap_or(text.len()));
    let (clock, fraction) = clock.trim_end().split_once('.').unwrap_or((clock.trim_end(), ""));
    let seconds = if clock.len() == 5 { ":00" } else { "" };
    let fraction = fraction.trim_end_matches('0');
    let point = if fraction.is_empty() { "" } else { "." };
    let zone: Cow<'_, str> = match zone.len() {
        _ if matches!(zone, "+00" | "+0000" | "+00:00" | "-00:00") => "Z".into(),
        3 => format!("{zone}:00").into(),
        5 => format!("{}:{}", zone.get(..3)?, zone.get(3..)?).into(),
        _ => zone.into(),
    };
    Some([clock, seconds, point, fraction, &zone].concat())
}
