//! The four kinds of number, and how one is promoted to meet another.

use std::cmp::Ordering;

use num_bigint::BigInt;
use oxrdf::{Literal, Term};
use oxsdatatypes::{Boolean, Decimal, Double, Float, Integer};

use crate::term::xsd::{self, Numeral};

#[derive(Clone, Copy)]
pub(crate) enum Number {
    Integer(Integer),
    Decimal(Decimal),
    Float(Float),
    Double(Double),
    /// An integer or a decimal that has too many digits, as its nearest double.
    Long(Double),
}

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Two numbers of the wider of their kinds.
enum Pair {
    Integer(Integer, Integer),
    Decimal(Decimal, Decimal),
    Float(Float, Float),
    Double(Double, Double),
}

impl Number {
    pub(crate) fn of(term: &Term) -> Option<Self> {
        let Term::Literal(literal) = term else { return None };
        let text = literal.value();
        match literal.datatype().as_str().strip_prefix(xsd::NAMESPACE)? {
            "decimal" => Self::decimal(text),
            "float" => text.parse().ok().map(Self::Float),
            "double" => text.parse().ok().map(Self::Double),
            name if xsd::integer_bounds(name).is_some() && !text.contains('.') => {
                text.parse().ok().map(Self::Integer).or_else(|| Self::decimal(text))
            }
            _ => None,
        }
    }

    fn decimal(text: &str) -> Option<Self> {
        let long = || Numeral::parse(text).and(text.parse().ok()).map(Self::Long);
        text.parse().ok().map(Self::Decimal).or_else(long)
    }

    /// `None` if one is not a number, in the sense of floating point.
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        match self.meet(other) {
            Pair::Integer(a, b) => a.partial_cmp(&b),
            Pair::Decimal(a, b) => a.partial_cmp(&b),
            Pair::Float(a, b) => a.partial_cmp(&b),
            Pair::Double(a, b) => a.partial_cmp(&b),
        }
    }

    pub(super) fn truth(self) -> bool {
        Boolean::from(self.double()).into()
    }

    pub(super) fn double(self) -> Double {
        match self {
            Self::Integer(it) => it.into(),
            Self::Decimal(it) => it.into(),
            Self::Float(it) => it.into(),
            Self::Double(it) | Self::Long(it) => it,
        }
    }

    pub(super) fn exact(self) -> Option<Decimal> {
        match self {
            Self::Integer(it) => Some(it.into()),
            Self::Decimal(it) => Some(it),
            Self::Float(_) | Self::Double(_) | Self::Long(_) => None,
        }
    }

    fn float(self) -> Option<Float> {
        if let Self::Float(it) = self { Some(it) } else { self.exact().map(Float::from) }
    }

    fn meet(self, other: Self) -> Pair {
        if let (Self::Integer(a), Self::Integer(b)) = (self, other) {
            Pair::Integer(a, b)
        } else if let Some((a, b)) = self.exact().zip(other.exact()) {
            Pair::Decimal(a, b)
        } else if let Some((a, b)) = self.float().zip(other.float()) {
            Pair::Float(a, b)
        } else {
            Pair::Double(self.double(), other.double())
        }
    }
}

impl Operator {
    /// `None` on overflow, and for an exact division by zero.
    pub(crate) fn apply(self, a: Number, b: Number) -> Option<Number> {
        match (a.meet(b), self) {
            (Pair::Integer(a, b), Self::Add) => a.checked_add(b).map(Number::Integer),
            (Pair::Integer(a, b), Self::Subtract) => a.checked_sub(b).map(Number::Integer),
            (Pair::Integer(a, b), Self::Multiply) => a.checked_mul(b).map(Number::Integer),
            (Pair::Integer(a, b), Self::Divide) => self.exactly(a.into(), b.into()),
            (Pair::Decimal(a, b), _) => self.exactly(a, b),
            (Pair::Float(a, b), _) => {
                // A double has more than twice the digits, so rounding twice does no harm.
                Some(Number::Float(self.roughly(a.into(), b.into()).into()))
            }
            (Pair::Double(a, b), _) => Some(Number::Double(self.roughly(a, b))),
        }
    }

    fn exactly(self, a: Decimal, b: Decimal) -> Option<Number> {
        let result = match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b).or_else(|| scaled(a, b, 1.into())),
            Self::Divide => a.checked_div(b).or_else(|| scaled(a, 1.into(), b)),
        };
        result.map(Number::Decimal)
    }

    fn roughly(self, a: Double, b: Double) -> Double {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
        }
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self::Integer(value.into())
    }
}

impl From<Number> for Literal {
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(it) => it.into(),
            Number::Decimal(it) => it.into(),
            Number::Float(it) => it.into(),
            Number::Double(it) | Number::Long(it) => it.into(),
        }
    }
}

/// `value * times / by`, cut to a decimal's 18 places. The library's own operations fail where they
/// would have to cut, and on some quotients of zero.
fn scaled(value: Decimal, times: Decimal, by: Decimal) -> Option<Decimal> {
    let [value, times, by] = [value, times, by].map(|it| i128::from_be_bytes(it.to_be_bytes()));
    let result = (BigInt::from(value) * times).checked_div(&by.into())?;
    Some(Decimal::from_be_bytes(i128::try_from(result).ok()?.to_be_bytes()))
}
