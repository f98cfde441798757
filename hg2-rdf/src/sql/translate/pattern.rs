//! Graph patterns.

use oxrdf::{Term, TermRef};
use spargebra::algebra::{Expression, GraphPattern};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use super::select::{Binding, Select, all, columns, exported, nested};
use super::{Translator, refuse};
use crate::sparql::syntax::algebra::branches;
use crate::sql::SqlError;
use crate::sql::triples::layout::{self, DEFAULT_GRAPH};

/// SQLite and MySQL join about 60 tables, and the SQL can grow with the square of the number.
const MOST_JOINS: usize = 256;

impl Translator {
    pub(super) fn pattern(&mut self, mut pattern: &GraphPattern) -> Result<Select, SqlError> {
        // A group's parts hang to the left in the algebra, so a long one is as deep.
        let mut joins = Vec::new();
        loop {
            let (left, join) = match pattern {
                GraphPattern::Join { left, right } => (left, ("JOIN", right, None)),
                GraphPattern::LeftJoin { left, right, expression } => {
                    (left, ("LEFT JOIN", right, expression.as_ref()))
                }
                _ => break,
            };
            joins.push(join);
            pattern = left;
        }
        if joins.len() > MOST_JOINS {
            return refuse(format!("a group of more than {MOST_JOINS} parts"));
        }
        let first = self.first_part(pattern)?;
        joins
            .into_iter()
            .try_rfold(first, |left, (join, right, filter)| self.join(join, left, right, filter))
    }

    fn first_part(&mut self, pattern: &GraphPattern) -> Result<Select, SqlError> {
        match pattern {
            GraphPattern::Bgp { patterns } => self.basic(patterns),
            GraphPattern::Union { .. } => self.union(pattern),
            GraphPattern::Filter { expr, inner } => {
                let mut select = self.pattern(inner)?;
                let condition = self.scope(&mut select).condition(expr)?;
                select.conditions.push(condition);
                Ok(select)
            }
            _ => refuse(describe(pattern)),
        }
    }

    pub(super) fn basic(&mut self, patterns: &[TriplePattern]) -> Result<Select, SqlError> {
        let mut select = Select::default();
        if patterns.is_empty() {
            select.from.push(format!("(SELECT 1 AS one) {}", self.alias('s')));
        }
        for pattern in patterns {
            let alias = self.alias('t');
            let predicate = match &pattern.predicate {
                NamedNodePattern::NamedNode(iri) => iri.clone().into(),
                NamedNodePattern::Variable(variable) => variable.clone().into(),
            };
            let places = [
                ("subject", &pattern.subject),
                ("predicate", &predicate),
                ("object", &pattern.object),
            ];
            let mut conditions = vec![format!("{alias}.graph = {DEFAULT_GRAPH}")];
            for (column, place) in places {
                let id = format!("{alias}.{column}");
                conditions.extend(self.place(&mut select, id, place)?);
            }
            if select.from.is_empty() {
                select.from.push(format!("rdf_triple {alias}"));
                select.conditions = conditions;
            } else {
                let on = conditions.join("\n  AND ");
                select.from.push(format!("JOIN rdf_triple {alias} ON {on}"));
            }
        }
        Ok(select)
    }

    /// Binds a new variable to `id`, or gives the condition on it.
    fn place(
        &self,
        select: &mut Select,
        id: String,
        place: &TermPattern,
    ) -> Result<Option<String>, SqlError> {
        let is =
            |term: TermRef<'_>| Ok(Some(format!("{id} = ({})", layout::find(self.syntax, term))));
        let name = match place {
            TermPattern::Variable(variable) => variable.as_str().to_owned(),
            TermPattern::BlankNode(node) => node.to_string(),
            TermPattern::NamedNode(iri) => return is(iri.into()),
            TermPattern::Literal(literal) => return is(literal.into()),
            TermPattern::Triple(_) => match Term::try_from(place.clone()) {
                Ok(term) if !has_blank_node(&term) => return is(term.as_ref()),
                _ => return refuse("a variable or blank node inside a triple term"),
            },
        };
        if let Some(known) = select.binding(&name) {
            return Ok(Some(format!("{id} = {}", known.id)));
        }
        select.bindings.push(Binding { name, id, optional: false });
        Ok(None)
    }

    /// Two solutions join if they agree wherever both are bound, which SQL's `=` does not say.
    fn join(
        &mut self,
        join: &str,
        mut select: Select,
        right: &GraphPattern,
        filter: Option<&Expression>,
    ) -> Result<Select, SqlError> {
        let right = self.pattern(right)?;
        let (alias, is_outer) = (self.alias('s'), join != "JOIN");
        let mut conditions = Vec::new();
        for theirs in exported(&right.bindings, &alias) {
            let may_lack = theirs.optional || is_outer;
            let Some(ours) = select.bindings.iter_mut().find(|ours| ours.name == theirs.name)
            else {
                select.bindings.push(Binding { optional: may_lack, ..theirs });
                continue;
            };
            let unbound = [&*ours, &theirs].into_iter().filter(|side| side.optional);
            let unbound: String = unbound.map(|side| format!(" OR {} IS NULL", side.id)).collect();
            conditions.push(format!("({} = {}{unbound})", ours.id, theirs.id));
            if ours.optional {
                ours.id = format!("COALESCE({}, {})", ours.id, theirs.id);
                ours.optional = may_lack;
            }
        }
        if let Some(filter) = filter {
            conditions.push(self.scope(&mut select).within_join().condition(filter)?);
        }
        let sql = right.sql(&columns(right.bindings.iter().map(|binding| binding.id.clone())));
        select.from.push(format!("{join} {} ON {}", nested(&sql, &alias), all(&conditions)));
        Ok(select)
    }

    fn union(&mut self, pattern: &GraphPattern) -> Result<Select, SqlError> {
        let branches = branches(pattern).into_iter().map(|branch| self.pattern(branch));
        let branches = branches.collect::<Result<Vec<_>, _>>()?;
        let mut bindings: Vec<Binding> = Vec::new();
        for binding in branches.iter().flat_map(|branch| &branch.bindings) {
            if bindings.iter().all(|known| known.name != binding.name) {
                let may_lack =
                    |branch: &Select| branch.binding(&binding.name).is_none_or(|b| b.optional);
                bindings
                    .push(Binding { optional: branches.iter().any(may_lack), ..binding.clone() });
            }
        }
        let branch_sql = |branch: &Select| {
            branch.sql(&columns(bindings.iter().map(|binding| self.id(branch, &binding.name))))
        };
        let sql = branches.iter().map(branch_sql).collect::<Vec<_>>().join("\nUNION ALL\n");
        let alias = self.alias('s');
        let (from, bindings) = (vec![nested(&sql, &alias)], exported(&bindings, &alias));
        Ok(Select { from, bindings, ..Select::default() })
    }

    /// The id of a variable's term, which is NULL where it is unbound.
    pub(super) fn id(&self, select: &Select, name: &str) -> String {
        select.binding(name).map_or_else(|| self.syntax.no_id().into(), |bound| bound.id.clone())
    }
}

fn has_blank_node(mut term: &Term) -> bool {
    while let Term::Triple(triple) = term {
        if triple.subject.is_blank_node() {
            return true;
        }
        term = &triple.object;
    }
    term.is_blank_node()
}

/// What a user wrote to get a pattern that has no translation.
fn describe(pattern: &GraphPattern) -> &'static str {
    match pattern {
        GraphPattern::Path { .. } => "a property path with *, +, ?, | or !",
        GraphPattern::Graph { .. } => "GRAPH",
        GraphPattern::Minus { .. } => "MINUS",
        GraphPattern::Values { .. } => "VALUES",
        GraphPattern::Service { .. } => "SERVICE",
        GraphPattern::Group { .. } => "GROUP BY or an aggregate",
        GraphPattern::Extend { inner, .. } if is_grouped(inner) => "GROUP BY or an aggregate",
        GraphPattern::Extend { .. } => "BIND or an expression in SELECT",
        _ => "a subquery",
    }
}

fn is_grouped(mut pattern: &GraphPattern) -> bool {
    while let GraphPattern::Extend { inner, .. } | GraphPattern::Filter { inner, .. } = pattern {
        pattern = inner;
    }
    matches!(pattern, GraphPattern::Group { .. })
}
