//! Evaluates expressions.

use std::borrow::Cow;

use oxrdf::Term;

use super::{Flow, Frame, Halt, Run};
use crate::sparql::plan::Expression;
use crate::sparql::table::Cell;
use crate::sparql::value::{Rank, Value};
use crate::store::TermId;

/// Why an expression has no value.
pub(super) enum Fault {
    /// The standard's error, such as an unbound variable or a wrong type. The query goes on.
    Undefined,
    Halt(Halt),
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub(super) type Outcome<T> = Result<T, Fault>;

pub(super) fn defined<T>(value: Option<T>) -> Outcome<T> {
    value.ok_or(Fault::Undefined)
}

fn if_defined<T>(outcome: Outcome<T>) -> Flow<Option<T>> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Fault::Undefined) => Ok(None),
        Err(Fault::Halt(halt)) => Err(halt),
    }
}

/// Whether any of `tests` gives `wanted`. An undefined one counts only if none does.
fn any_is(wanted: bool, tests: impl Iterator<Item = Outcome<bool>>) -> Outcome<bool> {
    let mut otherwise = Some(false);
    for test in tests {
        match if_defined(test)? {
            Some(value) if value == wanted => return Ok(true),
            Some(_) => {}
            None => otherwise = None,
        }
    }
    defined(otherwise)
}

impl<'a> Run<'a> {
    pub(super) fn holds(&self, test: &'a Expression, frame: Frame<'_>) -> Flow<bool> {
        Ok(if_defined(self.truth(test, frame))? == Some(true))
    }

    pub(super) fn cell(&self, expression: &'a Expression, frame: Frame<'_>) -> Flow<Cell> {
        if_defined(self.id_of(expression, frame))
    }

    pub(super) fn rank(&self, expression: &'a Expression, frame: Frame<'_>) -> Flow<Rank> {
        let value = if_defined(self.value(expression, frame))?;
        Ok(value.map_or(Rank::Unbound, |value| Rank::of(value.into_term())))
    }

    pub(crate) fn id(&self, term: &Term) -> TermId {
        self.terms.borrow_mut().id(&term.to_string())
    }

    fn id_of(&self, expression: &'a Expression, frame: Frame<'_>) -> Outcome<TermId> {
        match expression {
            Expression::Constant(id, _) => Ok(*id),
            Expression::Variable(slot) => defined(frame.row.get(*slot)),
            _ => Ok(self.id(&self.value(expression, frame)?.into_term())),
        }
    }

    fn truth(&self, test: &'a Expression, frame: Frame<'_>) -> Outcome<bool> {
        defined(self.value(test, frame)?.truth())
    }

    pub(super) fn value(&self, expression: &'a Expression, frame: Frame<'_>) -> Outcome<Value<'a>> {
        self.tick()?;
        let (value, truth) = (|it| self.value(it, frame), |it| self.truth(it, frame));
        Ok(match expression {
            Expression::Constant(_, term) => Value::Term(Cow::Borrowed(term)),
            Expression::Variable(slot) => self.term(defined(frame.row.get(*slot))?).into(),
            Expression::Bound(slot) => frame.row.get(*slot).is_some().into(),
            Expression::Exists(node) => {
                let pinned = frame.row.clone();
                self.has_solution(node, Frame { pinned: Some(&pinned), ..frame })?.into()
            }
            Expression::Not(test) => (!truth(test)?).into(),
            Expression::And(tests) => (!any_is(false, tests.iter().map(truth))?).into(),
            Expression::Or(tests) => any_is(true, tests.iter().map(truth))?.into(),
            Expression::If(parts) => value(&parts[if truth(&parts[0])? { 1 } else { 2 }])?,
            Expression::Coalesce(parts) => {
                let first = parts.iter().find_map(|part| if_defined(value(part)).transpose());
                defined(first.transpose()?)?
            }
            Expression::SameTerm(pair) => {
                (self.id_of(&pair[0], frame)? == self.id_of(&pair[1], frame)?).into()
            }
            Expression::In(sought, list) => self.is_in(sought, list, frame)?.into(),
            Expression::Compare(comparison, pair) => {
                let (a, b) = (value(&pair[0])?, value(&pair[1])?);
                defined(self.library.compare(*comparison, a, b))?.into()
            }
            Expression::Arithmetic(first, rest) => {
                rest.iter().try_fold(value(first)?, |a, (operator, b)| {
                    defined(self.library.arithmetic(*operator, a, value(b)?))
                })?
            }
            Expression::Sign(is_minus, inner) => {
                defined(self.library.sign(*is_minus, value(inner)?))?
            }
            Expression::Call(function, arguments) => {
                self.call(function, arguments.iter().map(value).collect::<Outcome<_>>()?)?
            }
        })
    }

    fn is_in(
        &self,
        sought: &'a Expression,
        list: &'a [Expression],
        frame: Frame<'_>,
    ) -> Outcome<bool> {
        let at_hand = |expression: &Expression| match *expression {
            Expression::Constant(id, _) => Some(id),
            Expression::Variable(slot) => frame.row.get(slot),
            _ => None,
        };
        let mut value = None;
        let tests = list.iter().map(|other| {
            if let (Some(a), Some(b)) = (at_hand(sought), at_hand(other))
                && (matches!(other, Expression::Constant(_, Term::NamedNode(_)))
                    || (a != b
                        && self.terms.borrow().is_literal(a) != self.terms.borrow().is_literal(b)))
            {
                return Ok(a == b);
            }
            let sought = match &value {
                Some(value) => value,
                None => value.insert(self.value(sought, frame)?),
            };
            defined(self.library.equal(sought, &self.value(other, frame)?))
        });
        any_is(true, tests)
    }
}
