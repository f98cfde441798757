//! What expressions compute with.

mod library;
mod number;
mod rank;
mod regexes;

use std::borrow::Cow;
use std::cmp::Ordering;

pub(super) use library::Library;
pub(super) use number::{Number, Operator};
use oxrdf::vocab::xsd;
use oxrdf::{Literal, Term};
pub(super) use rank::Rank;
pub(super) use regexes::compile as compile_regex;

use crate::term::xsd::Numeral;

/// A term keeps its spelling until something computes with it.
#[derive(Clone)]
pub(super) enum Value<'a> {
    Boolean(bool),
    Number(Number),
    Term(Cow<'a, Term>),
}

impl<'a> Value<'a> {
    pub(super) fn into_cow(self) -> Cow<'a, Term> {
        match self {
            Self::Boolean(value) => Cow::Owned(Literal::from(value).into()),
            Self::Number(number) => Cow::Owned(Literal::from(number).into()),
            Self::Term(term) => term,
        }
    }

    pub(super) fn into_term(self) -> Term {
        self.into_cow().into_owned()
    }

    fn number(&self) -> Option<Number> {
        match self {
            Self::Boolean(_) => None,
            Self::Number(number) => Some(*number),
            Self::Term(term) => Number::of(term),
        }
    }

    /// The order of two numbers, which is itself `None` if one is NaN.
    fn order(&self, other: &Self) -> Option<Option<Ordering>> {
        use Number::{Decimal, Integer, Long};
        Some(match (self.number()?, other.number()?) {
            (Long(_), Integer(_) | Decimal(_) | Long(_)) | (Integer(_) | Decimal(_), Long(_)) => {
                let [a, b] = [self, other].map(|it| it.clone().into_cow());
                Some(Numeral::parse(lexical(&a)?)?.compare(Numeral::parse(lexical(&b)?)?))
            }
            (a, b) => a.compare(b),
        })
    }

    fn boolean(&self) -> Option<bool> {
        boolean(&self.clone().into_cow())
    }

    fn plain(&self) -> Option<&str> {
        if let Self::Term(term) = self { plain(term) } else { None }
    }

    /// Its effective boolean value.
    pub(super) fn truth(&self) -> Option<bool> {
        match self {
            Self::Boolean(value) => Some(*value),
            Self::Term(term) if let Some(value) = boolean(term) => Some(value),
            _ => self.plain().map(|text| !text.is_empty()).or_else(|| Some(self.number()?.truth())),
        }
    }
}

impl From<bool> for Value<'_> {
    fn from(value: bool) -> Self {
        Self::Boolean(value)
    }
}

impl From<Term> for Value<'_> {
    fn from(term: Term) -> Self {
        Self::Term(Cow::Owned(term))
    }
}

/// What `STR` gives.
pub(super) fn lexical(term: &Term) -> Option<&str> {
    match term {
        Term::NamedNode(iri) => Some(iri.as_str()),
        Term::Literal(literal) => Some(literal.value()),
        Term::BlankNode(_) | Term::Triple(_) => None,
    }
}

/// The text of a string with no language tag.
pub(super) fn plain(term: &Term) -> Option<&str> {
    string(term).filter(|it| it.language().is_none()).map(Literal::value)
}

/// A string, with a language tag or without.
fn string(term: &Term) -> Option<&Literal> {
    let Term::Literal(literal) = term else { return None };
    (literal.language().is_some() || literal.datatype() == xsd::STRING).then_some(literal)
}

/// A string with the language tag and the direction of `model`.
fn tagged_like(model: &Literal, text: String) -> Literal {
    match (model.language(), model.direction()) {
        (None, _) => text.into(),
        (Some(tag), None) => Literal::new_language_tagged_literal_unchecked(text, tag),
        (Some(tag), Some(direction)) => {
            Literal::new_directional_language_tagged_literal_unchecked(text, tag, direction)
        }
    }
}

fn boolean(term: &Term) -> Option<bool> {
    let Term::Literal(literal) = term else { return None };
    (literal.datatype() == xsd::BOOLEAN).then(|| crate::term::xsd::boolean(literal.value()))?
}
