//! A query as operations on ids. A [`Planner`] makes it from spargebra's algebra.
//!
//! All operations share one row, with a [`Slot`] for each variable. A node finds some slots already
//! bound, and yields those of its solutions that agree with them, so a join is just one node run
//! inside another. The order of a join is not part of the plan: it is chosen row by row.

mod expression;
mod path_service;
mod patterns;
mod property_path;
mod select;
mod sequence;
mod slots;
mod template;

pub(super) use expression::{Comparison, Expression};
pub(super) use path_service::{End, Output, PathService};
pub(super) use patterns::Planner;
pub(super) use property_path::PropertyPath;
pub(super) use select::{Aggregate, Grouping, Select};
pub(super) use slots::{Place, Slot, Slots, Variables};
pub(super) use template::{Piece, Template};

use std::collections::BTreeSet;

use super::dataset::Dataset;
use super::table::Table;
use super::terms::Terms;
use crate::store::TermId;

pub(super) struct Plan<'a> {
    pub(super) select: Select,
    pub(super) dataset: Dataset<'a>,
    pub(super) terms: Terms<'a>,
    pub(super) base: Option<oxiri::Iri<String>>,
    /// What to call each slot.
    pub(super) names: Vec<String>,
    /// One more than the highest id of a node.
    pub(super) size: usize,
    /// Whether it has a `GRAPH`.
    pub(super) enters_graphs: bool,
    /// The terms of its triple patterns that the store lacks.
    pub(super) absent: BTreeSet<TermId>,
}

pub(super) struct Node {
    pub(super) id: usize,
    pub(super) kind: Kind,
    pub(super) variables: Variables,
}

pub(super) enum Kind {
    Triple([Place; 3]),
    /// Ties a triple term to its parts.
    TripleTerm(Slot, [Place; 3]),
    Path(PropertyPath, [Place; 2]),
    /// Its columns are the node's possible variables.
    Values(Table),
    /// It is part of a join, and can be tested once the slots are bound.
    Filter(Expression, Slots),
    Union(Vec<Node>),
    Graph(Place, Box<Node>),
    Sequence(Sequence),
    Grouping(Box<Grouping>),
    Select(Box<Select>),
    Service(Box<PathService>),
}

/// What stands between `{` and `}`.
pub(super) struct Sequence {
    /// The first is a join.
    pub(super) steps: Vec<Step>,
    /// The slots that a step reads while they may be unbound. A binding from outside would change
    /// what that step does, so with one the sequence is run apart, and its solutions are kept.
    pub(super) sensitive: Slots,
    /// Whether it may have other solutions if it is run again, as with `RAND`.
    pub(super) is_volatile: bool,
}

pub(super) enum Step {
    Join(Vec<Node>),
    Optional(Box<Node>, Option<Expression>),
    Minus(Box<Node>),
    Bind(Vec<(Slot, Expression)>),
}

impl Sequence {
    /// The operands of its first join.
    pub(super) fn opening(&self) -> &[Node] {
        match self.steps.first() {
            Some(Step::Join(operands)) => operands,
            _ => &[],
        }
    }
}

impl Plan<'_> {
    /// The variables of its solutions, in order.
    pub(super) fn variables(&self) -> Vec<oxrdf::Variable> {
        let name = |slot: &Slot| self.names[slot.0 as usize].trim_start_matches('?');
        self.select.columns.iter().map(name).map(oxrdf::Variable::new_unchecked).collect()
    }
}
