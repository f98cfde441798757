//! Plans expressions. Chains become lists, so that no plan is deeper than its text's brackets.

use std::cmp::Ordering;

use oxrdf::vocab::xsd;
use oxrdf::{NamedNodeRef, Term};
use spargebra::algebra::{Expression as Algebra, Function};

use super::patterns::Planned;
use super::sequence::SequenceBuilder;
use super::{Kind, Node, Planner, Slot, Slots, Variables};
use crate::sparql::SparqlError;
use crate::sparql::syntax::algebra::chain;
use crate::sparql::table::Table;
use crate::sparql::value::{Operator, compile_regex};
use crate::store::TermId;

const CASTS: [NamedNodeRef<'_>; 17] = [
    xsd::STRING,
    xsd::BOOLEAN,
    xsd::INTEGER,
    xsd::DECIMAL,
    xsd::FLOAT,
    xsd::DOUBLE,
    xsd::DATE_TIME,
    xsd::DATE,
    xsd::TIME,
    xsd::DURATION,
    xsd::YEAR_MONTH_DURATION,
    xsd::DAY_TIME_DURATION,
    xsd::G_YEAR,
    xsd::G_YEAR_MONTH,
    xsd::G_MONTH,
    xsd::G_MONTH_DAY,
    xsd::G_DAY,
];

pub(crate) enum Expression {
    Constant(TermId, Term),
    Variable(Slot),
    Bound(Slot),
    Exists(Box<Node>),
    Not(Box<Self>),
    And(Vec<Self>),
    Or(Vec<Self>),
    If(Box<[Self; 3]>),
    Coalesce(Vec<Self>),
    SameTerm(Box<[Self; 2]>),
    /// Whether the first equals any of the others. `=` is the case of one other.
    In(Box<Self>, Vec<Self>),
    Compare(Comparison, Box<[Self; 2]>),
    Arithmetic(Box<Self>, Vec<(Operator, Self)>),
    /// A leading `-` if it is true, and otherwise a leading `+`.
    Sign(bool, Box<Self>),
    Call(Function, Vec<Self>),
}

#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    pub(crate) wanted: Ordering,
    pub(crate) or_equal: bool,
}

/// An expression, and what it depends on.
pub(super) struct Reading {
    pub(super) expression: Expression,
    pub(super) slots: Slots,
    pub(super) is_volatile: bool,
}

impl Planner<'_> {
    pub(super) fn reading(&mut self, algebra: &Algebra) -> Planned<Reading> {
        let (mut slots, volatile_calls) = (Slots::default(), self.volatile_calls);
        let expression = self.expression(algebra, &mut slots)?;
        Ok(Reading { expression, slots, is_volatile: self.volatile_calls > volatile_calls })
    }

    /// Adds each part of a conjunction by itself, so that each is tested as early as it can be.
    pub(super) fn filter(&mut self, to: &mut SequenceBuilder, algebra: &Algebra) -> Planned<()> {
        let parts = if let Algebra::And(..) = algebra { chain(algebra) } else { vec![algebra] };
        for part in parts {
            let reading = self.reading(part)?;
            match self.as_values(&reading.expression, &to.variables.certain) {
                Some(values) => to.join(values),
                None => to.filter(reading, self),
            }
        }
        Ok(())
    }

    /// A test that a variable is one of some IRIs, as a table that a join can start from.
    fn as_values(&mut self, test: &Expression, certain: &Slots) -> Option<Node> {
        let Expression::In(variable, others) = test else { return None };
        let Expression::Variable(slot) = **variable else { return None };
        let iris = others.iter().map(|other| match other {
            Expression::Constant(id, Term::NamedNode(_)) if certain.contains(slot) => Some(*id),
            _ => None,
        });
        let mut iris = iris.collect::<Option<Vec<_>>>()?;
        iris.sort_unstable();
        iris.dedup();
        let mut table = Table::new(1);
        iris.into_iter().for_each(|id| table.push([Some(id)]));
        Some(self.node(Kind::Values(table), Variables::certainly([slot])))
    }

    fn expression(&mut self, algebra: &Algebra, slots: &mut Slots) -> Planned<Expression> {
        let mut compare = |a, b, wanted, or_equal| {
            Ok(Expression::Compare(Comparison { wanted, or_equal }, self.boxed([a, b], slots)?))
        };
        Ok(match algebra {
            Algebra::Less(a, b) => return compare(a, b, Ordering::Less, false),
            Algebra::LessOrEqual(a, b) => return compare(a, b, Ordering::Less, true),
            Algebra::Greater(a, b) => return compare(a, b, Ordering::Greater, false),
            Algebra::GreaterOrEqual(a, b) => return compare(a, b, Ordering::Greater, true),
            Algebra::NamedNode(iri) => Expression::Constant(self.constant(iri), iri.clone().into()),
            Algebra::Literal(it) => Expression::Constant(self.constant(it), it.clone().into()),
            Algebra::Variable(variable) | Algebra::Bound(variable) => {
                let slot = self.variable(variable);
                slots.extend([slot]);
                let is_test = matches!(algebra, Algebra::Bound(_));
                if is_test { Expression::Bound(slot) } else { Expression::Variable(slot) }
            }
            Algebra::Exists(pattern) => {
                let node = self.pattern(pattern)?;
                slots.add(&node.variables.mentioned);
                Expression::Exists(Box::new(node))
            }
            Algebra::Not(inner) => {
                let mut inner = &**inner;
                // Three negations are as good as one.
                while let Algebra::Not(second) = inner
                    && let Algebra::Not(third) = &**second
                {
                    inner = third;
                }
                Expression::Not(self.one(inner, slots)?)
            }
            Algebra::And(..) => Expression::And(self.list(chain(algebra), slots)?),
            Algebra::Or(..) => Expression::Or(self.list(chain(algebra), slots)?),
            Algebra::If(test, a, b) => Expression::If(self.boxed([test, a, b], slots)?),
            Algebra::Coalesce(list) => Expression::Coalesce(self.list(list, slots)?),
            Algebra::SameTerm(a, b) => Expression::SameTerm(self.boxed([a, b], slots)?),
            Algebra::Equal(a, b) => Expression::In(self.one(a, slots)?, self.list([&**b], slots)?),
            Algebra::In(a, list) => Expression::In(self.one(a, slots)?, self.list(list, slots)?),
            Algebra::UnaryPlus(inner) => Expression::Sign(false, self.one(inner, slots)?),
            Algebra::UnaryMinus(inner) => Expression::Sign(true, self.one(inner, slots)?),
            Algebra::Add(..)
            | Algebra::Subtract(..)
            | Algebra::Multiply(..)
            | Algebra::Divide(..) => self.arithmetic(algebra, slots)?,
            Algebra::FunctionCall(Function::Custom(iri), _) if !CASTS.contains(&iri.as_ref()) => {
                return Err(SparqlError::UnknownFunction(iri.to_string()));
            }
            Algebra::FunctionCall(function, arguments) => {
                check_regex(function, arguments)?;
                let volatile = [Function::Rand, Function::BNode, Function::Uuid, Function::StrUuid];
                self.volatile_calls += usize::from(volatile.contains(function));
                Expression::Call(function.clone(), self.list(arguments, slots)?)
            }
        })
    }

    fn arithmetic(&mut self, mut first: &Algebra, slots: &mut Slots) -> Planned<Expression> {
        let mut rest = Vec::new();
        loop {
            let (operator, left, right) = match first {
                Algebra::Add(a, b) => (Operator::Add, a, b),
                Algebra::Subtract(a, b) => (Operator::Subtract, a, b),
                Algebra::Multiply(a, b) => (Operator::Multiply, a, b),
                Algebra::Divide(a, b) => (Operator::Divide, a, b),
                _ => break,
            };
            rest.push((operator, self.expression(right, slots)?));
            first = left;
        }
        rest.reverse();
        Ok(Expression::Arithmetic(self.one(first, slots)?, rest))
    }

    fn one(&mut self, algebra: &Algebra, slots: &mut Slots) -> Planned<Box<Expression>> {
        self.expression(algebra, slots).map(Box::new)
    }

    fn boxed<const N: usize>(
        &mut self,
        parts: [&Algebra; N],
        slots: &mut Slots,
    ) -> Planned<Box<[Expression; N]>> {
        let mut planned = Box::new([const { Expression::Or(Vec::new()) }; N]);
        for (planned, part) in planned.iter_mut().zip(parts) {
            *planned = self.expression(part, slots)?;
        }
        Ok(planned)
    }

    fn list<'e>(
        &mut self,
        parts: impl IntoIterator<Item = &'e Algebra>,
        slots: &mut Slots,
    ) -> Planned<Vec<Expression>> {
        parts.into_iter().map(|part| self.expression(part, slots)).collect()
    }
}

/// A pattern that cannot be compiled would only make every row fail, with no word of why.
fn check_regex(function: &Function, arguments: &[Algebra]) -> Planned<()> {
    let ((Function::Regex, [_, Algebra::Literal(pattern), flags @ ..])
    | (Function::Replace, [_, Algebra::Literal(pattern), _, flags @ ..])) = (function, arguments)
    else {
        return Ok(());
    };
    let flags = match flags {
        [] => "",
        [Algebra::Literal(flags)] => flags.value(),
        _ => return Ok(()),
    };
    let bad = |reason| SparqlError::BadRegex { pattern: pattern.to_string(), reason };
    compile_regex(pattern.value(), flags).map(drop).map_err(bad)
}
