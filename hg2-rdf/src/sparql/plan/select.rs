//! Plans `SELECT` with its modifiers, and `GROUP BY` with its aggregates.

use oxrdf::Variable;
use spargebra::algebra::{AggregateExpression, AggregateFunction, GraphPattern, OrderExpression};

use super::patterns::Planned;
use super::{Expression, Kind, Node, Planner, Slot, Slots, Variables};
use crate::sparql::SparqlError;
use crate::sparql::syntax::algebra::Modifiers;

pub(crate) struct Select {
    pub(crate) body: Node,
    /// Each key, and whether it descends.
    pub(crate) order: Vec<(Expression, bool)>,
    pub(crate) columns: Vec<Slot>,
    pub(crate) distinct: bool,
    pub(crate) offset: usize,
    pub(crate) limit: Option<usize>,
}

pub(crate) struct Grouping {
    pub(crate) body: Node,
    pub(crate) keys: Vec<Slot>,
    pub(crate) aggregates: Vec<Aggregate>,
    /// The variables that tell solutions apart for `COUNT(DISTINCT *)`.
    pub(crate) visible: Slots,
}

pub(crate) struct Aggregate {
    pub(crate) slot: Slot,
    pub(crate) function: AggregateFunction,
    /// `None` is `*`.
    pub(crate) argument: Option<Expression>,
    pub(crate) distinct: bool,
}

impl Planner<'_> {
    pub(super) fn select(&mut self, pattern: &GraphPattern) -> Planned<Select> {
        let Modifiers { pattern, variables, distinct, order, offset, limit } =
            Modifiers::of(pattern);
        let columns: Vec<_> = variables.iter().map(|it| self.variable(it)).collect();

        // What it does not project is its own, and gets new slots.
        let shared = columns.iter().map(|&slot| (self.names[slot.0 as usize].clone(), slot));
        let outer = std::mem::replace(&mut self.scope, shared.collect());
        let body = self.pattern(pattern)?;
        let order = order.iter().map(|key| match key {
            OrderExpression::Asc(key) => Ok((self.reading(key)?.expression, false)),
            OrderExpression::Desc(key) => Ok((self.reading(key)?.expression, true)),
        });
        let order = order.collect::<Planned<_>>()?;
        self.scope = outer;
        Ok(Select { body, order, columns, distinct, offset, limit })
    }

    pub(super) fn subquery(&mut self, pattern: &GraphPattern) -> Planned<Node> {
        let select = self.select(pattern)?;
        let columns = Variables::certainly(select.columns.iter().copied());
        let certain = columns.certain.within(&select.body.variables.certain);
        Ok(self.node(Kind::Select(Box::new(select)), Variables { certain, ..columns }))
    }

    pub(super) fn grouping(
        &mut self,
        inner: &GraphPattern,
        keys: &[Variable],
        aggregates: &[(Variable, AggregateExpression)],
    ) -> Planned<Node> {
        let body = self.pattern(inner)?;
        let keys: Vec<_> = keys.iter().map(|key| self.variable(key)).collect();
        let aggregates = aggregates.iter().map(|(name, it)| self.aggregate(name, it));
        let aggregates = aggregates.collect::<Planned<Vec<_>>>()?;

        let is_variable = |slot: &Slot| self.names[slot.0 as usize].starts_with('?');
        let visible = body.variables.possible.iter().filter(is_variable).collect();
        let results = aggregates.iter().map(|aggregate| aggregate.slot);
        let mut variables = Variables::certainly(keys.iter().copied().chain(results));
        variables.certain = variables.certain.within(&body.variables.certain);
        variables.mentioned.add(&body.variables.mentioned);
        let grouping = Grouping { body, keys, aggregates, visible };
        Ok(self.node(Kind::Grouping(Box::new(grouping)), variables))
    }

    fn aggregate(&mut self, name: &Variable, of: &AggregateExpression) -> Planned<Aggregate> {
        let (function, argument, &distinct) = match of {
            AggregateExpression::CountSolutions { distinct } => {
                (AggregateFunction::Count, None, distinct)
            }
            AggregateExpression::FunctionCall { name: AggregateFunction::Custom(iri), .. } => {
                return Err(SparqlError::UnknownFunction(iri.to_string()));
            }
            AggregateExpression::FunctionCall { name, expr, distinct } => {
                (name.clone(), Some(self.reading(expr)?.expression), distinct)
            }
        };
        Ok(Aggregate { slot: self.variable(name), function, argument, distinct })
    }
}
