//! A table's definition as statements: a class, its properties, and a shape.

use oxrdf::vocab::{rdf, rdfs};
use oxrdf::{BlankNode, Literal, LiteralRef, NamedNode, NamedNodeRef, Term};

use super::plan::Plan;
use super::{Mapping, Output};
use crate::sql::SqlError;
use crate::sql::vocabulary::*;

pub(super) fn describe(
    plan: &Plan<'_>,
    plans: &[Plan<'_>],
    out: &mut Output<'_>,
) -> Result<(), SqlError> {
    let mut writer = Writer { plan, plans, out, blank_nodes: 0 };
    if plan.is_bridge { writer.bridge() } else { writer.class() }
}

struct Writer<'a, 'o> {
    plan: &'a Plan<'a>,
    plans: &'a [Plan<'a>],
    out: &'a mut Output<'o>,
    blank_nodes: usize,
}

impl Writer<'_, '_> {
    fn bridge(&mut self) -> Result<(), SqlError> {
        let Plan { table, iri, .. } = self.plan;
        let [from, to] = [0, 1].map(|key| &self.plans[table.foreign_keys[key].target].iri);
        self.property(iri, OBJECT_PROPERTY, &table.name, from, Some(to.as_ref()))
    }

    fn class(&mut self) -> Result<(), SqlError> {
        let Plan { table, iri, properties, links, .. } = self.plan;
        self.out.state(iri, rdf::TYPE, CLASS)?;
        self.out.state(iri, rdfs::LABEL, LiteralRef::from(table.name.as_str()))?;
        for key in table.keys() {
            self.key(key)?;
        }
        for (at, column) in table.columns.iter().enumerate() {
            if !self.plan.omits(at) {
                // Where a NULL becomes the empty string, the column's datatype is not the range.
                let has_range = column.required || self.plan.mapping != Mapping::Map2Rdf;
                let range = column.kind.datatype().filter(|_| has_range);
                self.property(&properties[at], DATATYPE_PROPERTY, &column.name, iri, range)?;
            }
        }
        for (key, link) in table.foreign_keys.iter().zip(links) {
            let (label, range) =
                (table.names(&key.columns).join(", "), &self.plans[key.target].iri);
            self.property(link, OBJECT_PROPERTY, &label, iri, Some(range.as_ref()))?;
        }
        self.shape()
    }

    fn property(
        &mut self,
        property: &NamedNode,
        kind: NamedNodeRef<'_>,
        label: &str,
        domain: &NamedNode,
        range: Option<NamedNodeRef<'_>>,
    ) -> Result<(), SqlError> {
        self.out.state(property, rdf::TYPE, kind)?;
        self.out.state(property, rdfs::LABEL, LiteralRef::from(label))?;
        self.out.state(property, rdfs::DOMAIN, domain)?;
        range.map_or(Ok(()), |range| self.out.state(property, rdfs::RANGE, range))
    }

    /// States a key through the properties that carry its columns, if all of them have one.
    fn key(&mut self, key: &[usize]) -> Result<(), SqlError> {
        let Plan { table, iri, properties, links, .. } = self.plan;
        let carrier = |&column: &usize| {
            if !self.plan.omits(column) {
                return Some(&properties[column]);
            }
            let within =
                |own: &[usize]| own.contains(&column) && own.iter().all(|c| key.contains(c));
            let link = table.foreign_keys.iter().position(|foreign| within(&foreign.columns))?;
            Some(&links[link])
        };
        let Some(mut carriers) = key.iter().map(carrier).collect::<Option<Vec<_>>>() else {
            return Ok(());
        };
        carriers.dedup();
        let list = self.list(carriers)?;
        self.out.state(iri, HAS_KEY, &list)
    }

    /// One value at most in each column, and at least one where it is NOT NULL.
    fn shape(&mut self) -> Result<(), SqlError> {
        let Plan { table, iri, properties, links, .. } = self.plan;
        let is_reversible = self.plan.mapping == Mapping::Direct;
        let shape = self.blank_node();
        self.out.state(&shape, rdf::TYPE, NODE_SHAPE)?;
        self.out.state(&shape, TARGET_CLASS, iri)?;
        for (at, column) in table.columns.iter().enumerate() {
            if self.plan.omits(at) {
                continue;
            }
            let constraint = self.constraint(&shape, &properties[at], column.required)?;
            self.out.state(&constraint, ORDER, &Literal::from(at as u64 + 1))?;
            if is_reversible {
                self.out.state(&constraint, SQL_TYPE, &Literal::from(column.kind.to_string()))?;
            }
        }
        for (key, link) in table.foreign_keys.iter().zip(links) {
            let required = key.columns.iter().all(|&column| table.columns[column].required);
            let constraint = self.constraint(&shape, link, required)?;
            if is_reversible {
                let theirs = &self.plans[key.target].properties;
                let columns = self.list(key.columns.iter().map(|&at| &properties[at]))?;
                let references = self.list(key.target_columns.iter().map(|&at| &theirs[at]))?;
                self.out.state(&constraint, COLUMNS, &columns)?;
                self.out.state(&constraint, REFERENCES, &references)?;
            }
        }
        if is_reversible && !table.primary_key.is_empty() {
            let key = self.list(table.primary_key.iter().map(|&at| &properties[at]))?;
            self.out.state(&shape, PRIMARY_KEY, &key)?;
        }
        Ok(())
    }

    fn constraint(
        &mut self,
        shape: &BlankNode,
        property: &NamedNode,
        required: bool,
    ) -> Result<BlankNode, SqlError> {
        let (constraint, one) = (self.blank_node(), Literal::from(1));
        self.out.state(shape, PROPERTY, &constraint)?;
        self.out.state(&constraint, PATH, property)?;
        self.out.state(&constraint, MAX_COUNT, &one)?;
        if required {
            self.out.state(&constraint, MIN_COUNT, &one)?;
        }
        Ok(constraint)
    }

    fn list<'n>(
        &mut self,
        items: impl IntoIterator<Item = &'n NamedNode, IntoIter: DoubleEndedIterator>,
    ) -> Result<Term, SqlError> {
        let mut rest = Term::from(rdf::NIL);
        for item in items.into_iter().rev() {
            let node = self.blank_node();
            self.out.state(&node, rdf::FIRST, item)?;
            self.out.state(&node, rdf::REST, &rest)?;
            rest = node.into();
        }
        Ok(rest)
    }

    fn blank_node(&mut self) -> BlankNode {
        self.blank_nodes += 1;
        BlankNode::new_unchecked(format!("t{}s{}", self.plan.number, self.blank_nodes))
    }
}
