//! Plans graph patterns.

use std::collections::BTreeSet;

use foldhash::HashMap;
use oxrdf::Variable;
use spargebra::algebra::GraphPattern;
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern, TriplePattern};

use super::sequence::SequenceBuilder;
use super::{Kind, Node, Place, Plan, Slot, Slots, Variables};
use crate::sparql::SparqlError;
use crate::sparql::dataset::Dataset;
use crate::sparql::syntax::algebra::branches;
use crate::sparql::table::Table;
use crate::sparql::terms::Terms;
use crate::store::TermId;

/// Running a plan takes stack for each of its parts.
const MAX_SIZE: usize = 50_000;

pub(super) type Planned<T> = Result<T, SparqlError>;

pub(crate) struct Planner<'a> {
    terms: Terms<'a>,
    /// The slots of the variables and blank nodes of the innermost `SELECT`, by their text.
    pub(super) scope: HashMap<String, Slot>,
    pub(super) names: Vec<String>,
    /// How many calls of functions such as `RAND` have been planned.
    pub(super) volatile_calls: usize,
    pub(super) size: usize,
    enters_graphs: bool,
    absent: BTreeSet<TermId>,
}

impl<'a> Planner<'a> {
    pub(crate) fn plan(
        pattern: &GraphPattern,
        dataset: Dataset<'a>,
        base: Option<oxiri::Iri<String>>,
    ) -> Planned<Plan<'a>> {
        let mut planner = Self {
            terms: Terms::new(dataset.store),
            scope: HashMap::default(),
            names: Vec::new(),
            volatile_calls: 0,
            size: 0,
            enters_graphs: false,
            absent: BTreeSet::new(),
        };
        let select = planner.select(pattern)?;
        if planner.size > MAX_SIZE {
            return Err(SparqlError::TooLarge(MAX_SIZE));
        }
        let Self { terms, names, size, enters_graphs, absent, .. } = planner;
        Ok(Plan { select, dataset, terms, base, names, size, enters_graphs, absent })
    }

    pub(super) fn pattern(&mut self, pattern: &GraphPattern) -> Planned<Node> {
        // A group's parts hang to the left in the algebra, so a long one is as deep.
        let mut spine = Vec::new();
        let mut first = pattern;
        while let GraphPattern::Join { left, .. }
        | GraphPattern::LeftJoin { left, .. }
        | GraphPattern::Minus { left, .. }
        | GraphPattern::Filter { inner: left, .. }
        | GraphPattern::Extend { inner: left, .. } = first
        {
            spine.push(std::mem::replace(&mut first, left));
        }
        let mut sequence = SequenceBuilder::new();
        self.join(&mut sequence, first)?;
        for part in spine.into_iter().rev() {
            let volatile_calls = self.volatile_calls;
            self.step(&mut sequence, part)?;
            sequence.is_volatile |= self.volatile_calls > volatile_calls;
        }
        Ok(sequence.finish(self))
    }

    fn step(&mut self, sequence: &mut SequenceBuilder, part: &GraphPattern) -> Planned<()> {
        self.size += 1;
        match part {
            GraphPattern::LeftJoin { right, expression, .. } => {
                let right = self.pattern(right)?;
                sequence
                    .optional(right, expression.as_ref().map(|it| self.reading(it)).transpose()?);
            }
            GraphPattern::Minus { right, .. } => sequence.minus(self.pattern(right)?),
            GraphPattern::Extend { variable, expression, .. } => {
                sequence.bind(self.reading(expression)?, self.variable(variable));
            }
            GraphPattern::Filter { expr, .. } => self.filter(sequence, expr)?,
            GraphPattern::Join { right, .. } => self.join(sequence, right)?,
            other => self.join(sequence, other)?,
        }
        Ok(())
    }

    /// Adds the operands that `pattern` is the join of.
    fn join(&mut self, sequence: &mut SequenceBuilder, pattern: &GraphPattern) -> Planned<()> {
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            let operand = match pattern {
                GraphPattern::Join { left, right } => {
                    pending.extend([&**right, left]);
                    continue;
                }
                GraphPattern::Bgp { patterns } => {
                    patterns.iter().for_each(|triple| sequence.join(self.triple(triple)));
                    continue;
                }
                GraphPattern::Path { subject, path, object } => {
                    let path = self.property_path(path);
                    self.with_triple_terms(|planner, inner| {
                        let ends = [subject, object].map(|end| planner.place(end, inner));
                        planner.leaf(Kind::Path(path, ends), ends)
                    })
                }
                GraphPattern::Union { .. } => self.union(pattern)?,
                GraphPattern::Graph { name, inner } => self.graph(name, inner)?,
                GraphPattern::Values { variables, bindings } => self.values(variables, bindings),
                GraphPattern::Service { name, inner, .. } => self.service(name, inner)?,
                GraphPattern::Group { inner, variables, aggregates } => {
                    self.grouping(inner, variables, aggregates)?
                }
                GraphPattern::Slice { .. }
                | GraphPattern::Distinct { .. }
                | GraphPattern::Reduced { .. }
                | GraphPattern::Project { .. }
                | GraphPattern::OrderBy { .. } => self.subquery(pattern)?,
                _ => self.pattern(pattern)?,
            };
            sequence.join(operand);
        }
        Ok(())
    }

    fn triple(&mut self, triple: &TriplePattern) -> Node {
        self.with_triple_terms(|planner, inner| {
            let places = planner.places(triple, inner);
            planner.absent.extend(places.iter().filter_map(|&place| match place {
                Place::Term(id) if planner.terms.is_own(id) => Some(id),
                _ => None,
            }));
            planner.leaf(Kind::Triple(places), places)
        })
    }

    /// Joins the node that `plan` makes with those that take its triple terms apart.
    fn with_triple_terms(&mut self, plan: impl FnOnce(&mut Self, &mut Vec<Node>) -> Node) -> Node {
        let mut inner = Vec::new();
        let node = plan(self, &mut inner);
        if inner.is_empty() {
            return node;
        }
        let mut sequence = SequenceBuilder::new();
        [node].into_iter().chain(inner).for_each(|node| sequence.join(node));
        sequence.finish(self)
    }

    fn places(&mut self, triple: &TriplePattern, inner: &mut Vec<Node>) -> [Place; 3] {
        let subject = self.place(&triple.subject, inner);
        [subject, self.name(&triple.predicate), self.place(&triple.object, inner)]
    }

    pub(super) fn place(&mut self, term: &TermPattern, inner: &mut Vec<Node>) -> Place {
        match term {
            TermPattern::NamedNode(_) | TermPattern::Literal(_) => Place::Term(self.constant(term)),
            TermPattern::Variable(_) | TermPattern::BlankNode(_) => {
                Place::Slot(self.slot(term.to_string()))
            }
            TermPattern::Triple(triple) => {
                let parts = self.places(triple, inner);
                let whole = self.slot(format!("_:term {}", self.names.len()));
                let places = parts.into_iter().chain([Place::Slot(whole)]);
                inner.push(self.leaf(Kind::TripleTerm(whole, parts), places));
                Place::Slot(whole)
            }
        }
    }

    fn name(&mut self, name: &NamedNodePattern) -> Place {
        match name {
            NamedNodePattern::NamedNode(iri) => Place::Term(self.constant(iri)),
            NamedNodePattern::Variable(variable) => Place::Slot(self.variable(variable)),
        }
    }

    fn union(&mut self, pattern: &GraphPattern) -> Planned<Node> {
        let branches = branches(pattern).into_iter().map(|branch| self.pattern(branch));
        let branches = branches.collect::<Planned<Vec<_>>>()?;
        let mut variables = branches[0].variables.clone();
        for branch in &branches[1..] {
            variables.certain = variables.certain.within(&branch.variables.certain);
            variables.needed.add(&branch.variables.needed);
            variables.allow(&branch.variables);
        }
        Ok(self.node(Kind::Union(branches), variables))
    }

    fn graph(&mut self, name: &NamedNodePattern, inner: &GraphPattern) -> Planned<Node> {
        self.enters_graphs = true;
        let (name, inner) = (self.name(name), self.pattern(inner)?);
        let mut variables = Variables::certainly(name.slot());
        variables.allow(&inner.variables);
        variables.certain.add(&inner.variables.certain);
        Ok(self.node(Kind::Graph(name, Box::new(inner)), variables))
    }

    fn values(&mut self, variables: &[Variable], rows: &[Vec<Option<GroundTerm>>]) -> Node {
        let slots: Vec<_> = variables.iter().map(|variable| self.variable(variable)).collect();
        let mut columns: Vec<_> = (0..slots.len()).collect();
        columns.sort_by_key(|&column| slots[column]);
        let mut table = Table::new(slots.len());
        for row in rows {
            table.push(columns.iter().map(|&at| Some(self.constant(row[at].as_ref()?))));
        }
        let full = columns.iter().filter(|&&at| rows.iter().all(|row| row[at].is_some()));
        let certain: Slots = full.map(|&at| slots[at]).collect();
        self.node(Kind::Values(table), Variables { certain, ..Variables::certainly(slots) })
    }

    /// `term` must display as in N-Triples.
    pub(super) fn constant(&mut self, term: &impl ToString) -> TermId {
        self.terms.id(&term.to_string())
    }

    pub(super) fn variable(&mut self, variable: &Variable) -> Slot {
        self.slot(variable.to_string())
    }

    pub(super) fn slot(&mut self, name: String) -> Slot {
        *self.scope.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            Slot(self.names.len() as u32 - 1)
        })
    }

    pub(super) fn leaf(&mut self, kind: Kind, places: impl IntoIterator<Item = Place>) -> Node {
        self.node(kind, Variables::certainly(places.into_iter().filter_map(Place::slot)))
    }

    pub(super) fn node(&mut self, kind: Kind, variables: Variables) -> Node {
        self.size += 1;
        Node { id: self.size - 1, kind, variables }
    }
}
