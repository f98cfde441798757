//! A whole query: projection, DISTINCT, ORDER BY and LIMIT.

use oxrdf::Variable;
use spargebra::algebra::{Expression, OrderExpression};

use super::select::{Binding, Select, columns, exported, nested};
use super::{Translator, compare, refuse};
use crate::sparql::syntax::algebra::Modifiers;
use crate::sql::SqlError;

impl Modifiers<'_> {
    /// Whether the order can be told from the projected variables.
    fn orders_by_projection(&self) -> bool {
        self.order.iter().all(|(OrderExpression::Asc(key) | OrderExpression::Desc(key))| {
            matches!(key, Expression::Variable(variable) if self.variables.contains(variable))
        })
    }

    fn slice(&self) -> String {
        // Only PostgreSQL has an OFFSET without a LIMIT.
        let fit = |count: usize| i64::try_from(count).unwrap_or(i64::MAX);
        match (self.limit.map(fit), fit(self.offset)) {
            (None, 0) => String::new(),
            (Some(limit), 0) => format!("\nLIMIT {limit}"),
            (limit, offset) => {
                let limit = limit.unwrap_or(i64::MAX).min(i64::MAX - offset);
                format!("\nLIMIT {limit} OFFSET {offset}")
            }
        }
    }
}

impl Translator {
    /// One row with one column: 1 if there is a solution, and otherwise 0.
    pub(super) fn ask(&mut self, query: &Modifiers<'_>) -> Result<String, SqlError> {
        if query.distinct {
            return refuse("a subquery");
        }
        let sql = self.pattern(query.pattern)?.sql(&[]) + &query.slice();
        Ok(format!("SELECT CASE WHEN EXISTS {}THEN 1 ELSE 0 END AS answer", nested(&sql, "")))
    }

    /// Four columns for each variable: its term's kind, text, datatype and language.
    pub(super) fn select(&mut self, query: &Modifiers<'_>) -> Result<String, SqlError> {
        let mut select = self.pattern(query.pattern)?;
        let order = if query.distinct && !query.orders_by_projection() {
            let order = self.order(&mut select, query.order)?;
            let alias = self.alias('s');
            select = self.first_of_each(&select, query.variables, &order, &alias);
            format!("ORDER BY {alias}.place")
        } else {
            if query.distinct {
                select = self.distinct(&select, query.variables);
            }
            self.order(&mut select, query.order)?
        };
        let mut columns = Vec::new();
        for name in query.variables.iter().map(Variable::as_str) {
            let term = self.scope(&mut select).variable(name);
            let parts = [term.kind, term.text, term.datatype, term.language];
            for (part, ending) in parts.iter().zip([".kind", "", ".datatype", ".language"]) {
                columns.push(format!("{part} AS {}", self.syntax.name(&format!("{name}{ending}"))));
            }
        }
        let gap = if order.is_empty() { "" } else { "\n" };
        Ok(format!("{}{gap}{order}{}", select.sql(&columns), query.slice()))
    }

    fn order(
        &mut self,
        select: &mut Select,
        order: &[OrderExpression],
    ) -> Result<String, SqlError> {
        let mut keys = Vec::new();
        for key in order {
            let (expression, direction) = match key {
                OrderExpression::Asc(expression) => (expression, ""),
                OrderExpression::Desc(expression) => (expression, " DESC"),
            };
            let operand = self.scope(select).operand(expression)?;
            let parts = compare::order(self.syntax, &operand);
            keys.extend(parts.into_iter().map(|part| part + direction));
        }
        Ok(if keys.is_empty() { String::new() } else { format!("ORDER BY {}", keys.join(",\n  ")) })
    }

    fn distinct(&mut self, select: &Select, variables: &[Variable]) -> Select {
        let (bindings, alias) = (projected(select, variables), self.alias('s'));
        let sql = select.sql(&columns(bindings.iter().map(|binding| binding.id.clone())));
        let from = vec![nested(&sql.replacen("SELECT", "SELECT DISTINCT", 1), &alias)];
        Select { from, bindings: exported(&bindings, &alias), ..Select::default() }
    }

    /// Keeps the first of equal rows, with its `place` in an order that they do not determine.
    fn first_of_each(
        &mut self,
        select: &Select,
        variables: &[Variable],
        order: &str,
        alias: &str,
    ) -> Select {
        let bindings = projected(select, variables);
        let mut numbered = columns(bindings.iter().map(|binding| binding.id.clone()));
        numbered.push(format!("ROW_NUMBER() OVER ({order}) AS place"));
        let from = nested(&select.sql(&numbered), &self.alias('s'));
        let names: Vec<_> = (0..bindings.len()).map(|at| format!("c{at}")).collect();
        let sql = match names.join(", ").as_str() {
            "" => format!("SELECT place\nFROM {from}\nWHERE place = 1"),
            names => format!("SELECT {names}, MIN(place) AS place\nFROM {from}\nGROUP BY {names}"),
        };
        let (from, bindings) = (vec![nested(&sql, alias)], exported(&bindings, alias));
        Select { from, bindings, ..Select::default() }
    }
}

fn projected(select: &Select, variables: &[Variable]) -> Vec<Binding> {
    variables.iter().filter_map(|variable| select.binding(variable.as_str()).cloned()).collect()
}
