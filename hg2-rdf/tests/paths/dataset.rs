//! Small random datasets, in which any term may play any role.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

pub(crate) type Term = &'static str;
pub(crate) type Triple = [Term; 3];

pub(crate) const TYPE: Term = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
pub(crate) const SUB_CLASS: Term = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
pub(crate) const SUB_PROPERTY: Term = "<http://www.w3.org/2000/01/rdf-schema#subPropertyOf>";
const DOMAIN: Term = "<http://www.w3.org/2000/01/rdf-schema#domain>";
const RANGE: Term = "<http://www.w3.org/2000/01/rdf-schema#range>";
const SEE_ALSO: Term = "<http://www.w3.org/2000/01/rdf-schema#seeAlso>";
const CLASS: Term = "<http://www.w3.org/2000/01/rdf-schema#Class>";
const THING: Term = "<http://www.w3.org/2002/07/owl#Thing>";
pub(crate) const GRAPH: Term = "<urn:g>";

const THINGS: &[Term] = &["<urn:a>", "<urn:b>", "<urn:c>", "<urn:d>", "<urn:e>"];
const CLASSES: &[Term] = &["<urn:A>", "<urn:B>", "<urn:C>"];
const PROPERTIES: &[Term] = &["<urn:p>", "<urn:q>", "<urn:r>"];

/// Each statement, and whether it is in the named graph.
#[derive(Debug)]
pub(crate) struct Dataset(pub(crate) BTreeMap<Triple, bool>);

pub(crate) fn is_literal(term: Term) -> bool {
    term.starts_with('"')
}

pub(crate) fn is_vocabulary(term: Term) -> bool {
    term.starts_with("<http://www.w3.org/")
}

pub(crate) fn is_schema_predicate(term: Term) -> bool {
    [TYPE, SUB_CLASS, SUB_PROPERTY, DOMAIN, RANGE].contains(&term)
}

impl Dataset {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let any = [THINGS, CLASSES, PROPERTIES].concat();
        let statement = |_| {
            let places: [&[Term]; 3] = match rng.u8(..16) {
                0..6 => [THINGS, PROPERTIES, THINGS],
                6 => [&any, &["<urn:p>", SEE_ALSO], &any],
                7 => [THINGS, PROPERTIES, &["\"x\"", "\"x\"", THING]],
                8..11 => [THINGS, &[TYPE], CLASSES],
                11 => [&any, &[TYPE], &[CLASS, THING, "<urn:A>"]],
                12 | 13 => [CLASSES, &[SUB_CLASS], &["<urn:A>", "<urn:B>", THING]],
                14 => [PROPERTIES, &[SUB_PROPERTY], PROPERTIES],
                _ => [PROPERTIES, &[DOMAIN, RANGE], CLASSES],
            };
            (places.map(|terms| terms[rng.usize(..terms.len())]), rng.u8(..4) > 0)
        };
        Self((0..12).map(statement).collect())
    }

    pub(crate) fn n_quads(&self) -> String {
        let line = |(terms, &is_named): (&Triple, &bool)| {
            format!("{} {} .\n", terms.join(" "), if is_named { GRAPH } else { "" })
        };
        self.0.iter().map(line).collect()
    }

    pub(crate) fn terms(&self) -> BTreeSet<Term> {
        self.0.keys().flatten().copied().collect()
    }

    pub(crate) fn is_graph_node(&self, term: Term) -> bool {
        self.0.keys().any(|&[s, p, o]| {
            let is_said_to_be_one = s == term && (p != TYPE || o == CLASS);
            p == term || is_schema_predicate(p) && (o == term || is_said_to_be_one)
        })
    }

    pub(crate) fn degree(&self, term: Term) -> u64 {
        let counts = |&&[s, _, o]: &&Triple| s != o && !is_literal(o) && (s == term || o == term);
        self.0.keys().filter(counts).count() as u64
    }

    pub(crate) fn is_below(&self, term: Term, by: Term, top: Term) -> bool {
        let mut family = BTreeSet::from([top]);
        for _ in 0..3 {
            let lower = self.0.keys().filter(|[_, p, o]| *p == by && family.contains(o));
            family.extend(lower.map(|triple| triple[0]).collect::<Vec<_>>());
        }
        family.contains(term)
    }
}
