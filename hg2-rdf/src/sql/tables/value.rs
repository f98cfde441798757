//! A term as a SQL value.

use oxrdf::vocab::xsd;
use oxrdf::{LiteralRef, Term};

use crate::sql::cell::{Cell, unhex};
use crate::sql::triples::value::{Family, Value};
use crate::sql::types::SqlType;
use crate::term::plain_text;
use crate::term::xsd::Numeral;

/// The term in the SQL type of its datatype, or as text if SQL has no such value.
pub(super) fn natural(term: Term) -> (SqlType, Cell<'static>) {
    let typed = if let Term::Literal(literal) = &term { typed(literal.as_ref()) } else { None };
    typed.unwrap_or_else(|| (SqlType::Text(None), plain_text(&term).into()))
}

fn typed(literal: LiteralRef<'_>) -> Option<(SqlType, Cell<'static>)> {
    let (lexical, datatype, value) = (literal.value(), literal.datatype(), Value::of(literal));
    Some(match value.family {
        Family::Exact => match lexical.parse() {
            Ok(integer) if datatype != xsd::DECIMAL => (SqlType::BigInt, Cell::Integer(integer)),
            _ => (SqlType::Decimal(None), Numeral::parse(lexical)?.to_string().into()),
        },
        Family::Float | Family::Double | Family::NotANumber => {
            (SqlType::Double, Cell::Real(lexical.parse().ok()?))
        }
        Family::Boolean => (SqlType::Boolean, Cell::Integer(value.major?)),
        Family::LocalDate if is_day(lexical) => (SqlType::Date, lexical.to_owned().into()),
        Family::LocalDateTime | Family::ZonedDateTime => {
            let (day, clock) =
                lexical.split_once('T').filter(|(day, clock)| is_day(day) && is_clock(clock))?;
            let is_zoned = value.family == Family::ZonedDateTime;
            let kind = if is_zoned { SqlType::ZonedTimestamp } else { SqlType::Timestamp };
            (kind, format!("{day} {clock}").into())
        }
        _ if datatype == xsd::TIME => {
            let time: oxsdatatypes::Time = lexical.parse().ok()?;
            let is_local = time.timezone().is_none() && is_clock(lexical);
            (SqlType::Time, is_local.then(|| lexical.to_owned())?.into())
        }
        _ if datatype == xsd::HEX_BINARY => {
            (SqlType::Binary(None), Cell::Bytes(unhex(lexical.as_bytes())?.into()))
        }
        _ => return None,
    })
}

/// SQL has the years 1 to 9999.
fn is_day(day: &str) -> bool {
    day.len() == 10 && !day.starts_with("0000")
}

/// SQL has microseconds, and no hour 24.
fn is_clock(clock: &str) -> bool {
    let fraction = clock.split_once('.').map_or("", |(_, fraction)| fraction);
    !clock.starts_with("24") && fraction.bytes().take_while(u8::is_ascii_digit).count() <= 6
}

/// Whether standard SQL lets a column of type `kind` keep a value unchanged.
pub(super) fn fits(kind: SqlType, (own, cell): &(SqlType, Cell<'_>)) -> bool {
    use SqlType::*;
    let length = || match cell {
        Cell::Bytes(bytes) => bytes.len(),
        text => text.text().chars().count(),
    };
    match (kind, own) {
        (SmallInt, BigInt) => cell.integer().is_some_and(|value| i16::try_from(value).is_ok()),
        (Integer, BigInt) => cell.integer().is_some_and(|value| i32::try_from(value).is_ok()),
        (Decimal(None), BigInt) => true,
        (Decimal(Some((precision, scale))), BigInt | Decimal(_)) => Numeral::parse(&cell.text())
            .is_some_and(|Numeral { whole, fraction, .. }| {
                whole.len() <= (precision - scale) as usize && fraction.len() <= scale as usize
            }),
        (Char(exactly), Text(_)) => length() == exactly as usize,
        (Text(Some(most)), Text(_)) | (Binary(Some(most)), Binary(_)) => length() <= most as usize,
        _ => kind == *own,
    }
}
