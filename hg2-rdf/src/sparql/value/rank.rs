//! The order of `ORDER BY`, `MIN` and `MAX`. It is total, where the standard leaves parts open.

use oxrdf::Term;
use oxsdatatypes::{Date, DateTime, Decimal, TimezoneOffset};
use spareval::ExpressionTerm;

use super::{Number, boolean, string};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Unbound,
    Blank(String),
    Iri(String),
    /// The nearest double's bits, made to sort, and then the exact value if it has one.
    Number(i64, Option<Decimal>),
    /// A date or a time of one, in seconds. One with no time zone counts as UTC.
    Instant(Decimal),
    /// In seconds, with months of the average length.
    Duration(Decimal),
    Boolean(bool),
    /// The text and the language tag.
    String(String, Option<Box<str>>),
    /// The datatype and the text.
    Other(Box<(String, String)>),
    Triple(Box<[Self; 3]>),
}

impl Rank {
    pub(crate) fn of(term: Term) -> Self {
        if let Some(number) = Number::of(&term) {
            let bits = (f64::from(number.double()) + 0.0).to_bits().cast_signed();
            return Self::Number(if bits < 0 { bits ^ i64::MAX } else { bits }, number.exact());
        } else if let Some(value) = boolean(&term) {
            return Self::Boolean(value);
        }
        let is_string = string(&term).is_some();
        match term {
            Term::BlankNode(node) => Self::Blank(node.into_string()),
            Term::NamedNode(iri) => Self::Iri(iri.into_string()),
            Term::Literal(literal) if is_string => {
                let (text, _, language, _) = literal.destruct();
                Self::String(text, language.map(Into::into))
            }
            Term::Literal(literal) => Self::in_time(Term::from(literal.clone()).into())
                .unwrap_or_else(|| {
                    Self::Other(Box::new((
                        literal.datatype().as_str().into(),
                        literal.destruct().0,
                    )))
                }),
            Term::Triple(it) => Self::Triple(Box::new(
                [it.subject.into(), it.predicate.into(), it.object].map(Self::of),
            )),
        }
    }

    /// About how much memory it takes.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Blank(text) | Self::Iri(text) | Self::String(text, _) => text.capacity(),
                _ => 0,
            }
    }

    fn in_time(value: ExpressionTerm) -> Option<Self> {
        const MONTH: i64 = 2_629_746;
        let instant = |at: DateTime| {
            let epoch = DateTime::from_be_bytes([0; 18]);
            Some(Self::Instant(
                at.adjust(Some(TimezoneOffset::UTC))?.checked_sub(epoch)?.as_seconds(),
            ))
        };
        let day = |date: Date| instant(date.try_into().ok()?);
        let duration = |it: oxsdatatypes::Duration| {
            let months = Decimal::from(it.years() * 12 + it.months()).checked_mul(MONTH)?;
            let minutes = (it.days().checked_mul(24)? + it.hours()).checked_mul(60)? + it.minutes();
            let seconds = Decimal::from(minutes).checked_mul(60)?.checked_add(it.seconds())?;
            months.checked_add(seconds).map(Self::Duration)
        };
        match value {
            ExpressionTerm::DateTimeLiteral(at) => instant(at),
            ExpressionTerm::DateLiteral(date) => day(date),
            ExpressionTerm::GYearMonthLiteral(month) => {
                day(format!("{}-01", month.adjust(None)?).parse().ok()?)
            }
            ExpressionTerm::GYearLiteral(year) => {
                day(format!("{}-01-01", year.adjust(None)?).parse().ok()?)
            }
            ExpressionTerm::DurationLiteral(it) => duration(it),
            ExpressionTerm::DayTimeDurationLiteral(it) => duration(it.into()),
            ExpressionTerm::YearMonthDurationLiteral(it) => duration(it.into()),
            _ => None,
        }
    }
}
