//! Takes the parser's tree apart, for the planner and for the translation to SQL. A run of one
//! operator is as deep a tree as it is long, so it becomes a list here, without recursion.

use oxrdf::Variable;
use spargebra::algebra::{Expression, GraphPattern, OrderExpression};

/// A query's or a subquery's pattern, and what surrounds it.
pub(crate) struct Modifiers<'a> {
    pub(crate) pattern: &'a GraphPattern,
    pub(crate) variables: &'a [Variable],
    /// `REDUCED` allows repeats to stay, so they do.
    pub(crate) distinct: bool,
    pub(crate) order: &'a [OrderExpression],
    pub(crate) offset: usize,
    pub(crate) limit: Option<usize>,
}

impl<'a> Modifiers<'a> {
    pub(crate) fn of(mut pattern: &'a GraphPattern) -> Self {
        let (mut variables, mut order) = (&[][..], &[][..]);
        let (mut offset, mut limit) = (0, None);
        if let GraphPattern::Slice { inner, start, length } = pattern {
            (pattern, offset, limit) = (inner, *start, *length);
        }
        let distinct = matches!(pattern, GraphPattern::Distinct { .. });
        if let GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } = pattern {
            pattern = inner;
        }
        if let GraphPattern::Project { inner, variables: projected } = pattern {
            (pattern, variables) = (inner, projected);
        }
        if let GraphPattern::OrderBy { inner, expression } = pattern {
            (pattern, order) = (inner, expression);
        }
        Self { pattern, variables, distinct, order, offset, limit }
    }
}

/// The parts of a run of `&&`, or of `||`.
pub(crate) fn chain(whole: &Expression) -> Vec<&Expression> {
    let (mut parts, mut pending) = (Vec::new(), vec![whole]);
    while let Some(part) = pending.pop() {
        match (whole, part) {
            (Expression::And(..), Expression::And(left, right))
            | (Expression::Or(..), Expression::Or(left, right)) => pending.extend([&**right, left]),
            _ => parts.push(part),
        }
    }
    parts
}

/// The branches of a run of `UNION`. There is at least one.
pub(crate) fn branches(union: &GraphPattern) -> Vec<&GraphPattern> {
    let (mut branches, mut pending) = (Vec::new(), vec![union]);
    while let Some(pattern) = pending.pop() {
        match pattern {
            GraphPattern::Union { left, right } => pending.extend([&**right, left]),
            branch => branches.push(branch),
        }
    }
    branches
}
