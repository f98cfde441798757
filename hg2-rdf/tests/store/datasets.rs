//! Small datasets: random ones with every kind of term, and ones written in Turtle.

use std::collections::BTreeSet;
use std::io::Cursor;

use hg2_rdf::Source;
use hg2_rdf::input::Input;
use oxrdf::Quad;
use proptest::prelude::*;
use proptest::sample::select;

const NODES: &[&str] = &[
    "<urn:x:a>",
    "<urn:x:b>",
    "<urn:x:c>",
    "<urn:x:d>",
    "<urn:x:e>",
    "<urn:x:p>",
    "<urn:x:q>",
    "<http://example.org/caf%C3%A9>",
    "<http://example.org/type>",
    "_:one",
    "_:two",
    "<http://www.w3.org/2000/01/rdf-schema#Class>",
    "<http://www.w3.org/2000/01/rdf-schema#Datatype>",
    "<http://www.w3.org/2002/07/owl#Thing>",
];
const PREDICATES: &[&str] = &[
    "<urn:x:p>",
    "<urn:x:p>",
    "<urn:x:q>",
    "<http://example.org/r>",
    "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
    "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
    "<http://www.w3.org/2000/01/rdf-schema#subClassOf>",
    "<http://www.w3.org/2000/01/rdf-schema#subPropertyOf>",
    "<http://www.w3.org/2000/01/rdf-schema#range>",
    "<http://www.w3.org/2000/01/rdf-schema#label>",
    "<http://www.w3.org/2000/01/rdf-schema#label>",
];
const VALUES: &[&str] = &[
    "\"Alpha\"",
    "\"alpha\"@en",
    "\"Béta\"@fr",
    "\"\"",
    "\"a \\\"quote\\\",\\r\\n\\ta \\\\ and <&>\"",
    "\"01\"^^<http://www.w3.org/2001/XMLSchema#int>",
    "\"1\"^^<http://www.w3.org/2001/XMLSchema#integer>",
    "\"4.0\"^^<http://www.w3.org/2001/XMLSchema#integer>",
    "\"7\"^^<http://example.org/type>",
];
const RDF_12: &[&str] = &[
    "\"שלום\"@he--rtl",
    "<<( <urn:x:a> <urn:x:p> <urn:x:b> )>>",
    "<<( _:one <urn:x:p> <<( <urn:x:z> <urn:x:q> \"a b\" )>> )>>",
];
const GRAPHS: &[&str] = &["", "", "", "<urn:x:g>", "<urn:x:a>", "_:two"];

/// Names for the terms of random datasets, some of which each dataset lacks.
pub(crate) const NAMES: &[&str] =
    &["a", "b", "c", "e", "p", "café", "Alpha", "beta", "_:one", "owl:Thing"];

/// One line of N-Quads.
pub(crate) fn line(with_rdf_12: bool) -> impl Strategy<Value = String> {
    let objects = [NODES, NODES, VALUES, if with_rdf_12 { RDF_12 } else { &[] }].concat();
    (select(NODES), select(PREDICATES), select(objects), select(GRAPHS))
        .prop_map(|(s, p, o, g)| format!("{s} {p} {o} {g} .\n"))
}

pub(crate) fn lines(with_rdf_12: bool) -> impl Strategy<Value = BTreeSet<String>> {
    prop::collection::btree_set(line(with_rdf_12), 0..40)
}

pub(crate) fn quad(line: &str) -> Quad {
    oxttl::NQuadsParser::new().for_slice(line).next().unwrap().unwrap()
}

pub(crate) fn input(name: &str, text: impl Into<Vec<u8>>) -> Input {
    Input::reader(name, Cursor::new(text.into()))
}

pub(crate) fn n_quads<'a>(lines: impl IntoIterator<Item = &'a String>) -> Input {
    input("data.nq", lines.into_iter().map(String::as_str).collect::<String>())
}

pub(crate) fn turtle(text: &str) -> Source {
    let prefixes = "PREFIX : <http://example.org/>
        PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
        PREFIX skos: <http://www.w3.org/2004/02/skos/core#>";
    Source::open(input("data.trig", format!("{prefixes}\n{text}"))).unwrap()
}
