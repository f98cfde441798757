//! Small graphs, with terms written as prefixed names.

use std::collections::BTreeSet;
use std::io::Cursor;

use fastrand::Rng;
use hg2_rdf::infer::Inference;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::{Loader, Source};

pub(crate) type Term = &'static str;
pub(crate) type Fact = [Term; 3];
pub(crate) type Graph = BTreeSet<Fact>;

const PREFIXES: [(&str, &str); 5] = [
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
    ("xsd:", "http://www.w3.org/2001/XMLSchema#"),
    (":", "http://example.org/"),
];

pub(crate) fn turtle(text: &str) -> Input {
    let prefixes = PREFIXES.map(|(prefix, iri)| format!("@prefix {prefix} <{iri}> .\n")).concat();
    Input::reader("test.trig", Cursor::new(prefixes + text))
}

pub(crate) fn open(text: &str) -> Source {
    Source::open(turtle(text)).unwrap()
}

pub(crate) fn closed(text: &str, level: Inference) -> Source {
    Loader::default().memory(1 << 30).infer(level).open(turtle(text)).unwrap()
}

pub(crate) fn text(graph: &Graph) -> String {
    graph.iter().map(|fact| fact.join(" ") + " .\n").collect()
}

pub(crate) fn short(term: &str) -> Term {
    let shorten = |(prefix, iri): (&str, &str)| {
        Some(format!("{prefix}{}", term.strip_prefix('<')?.strip_prefix(iri)?.strip_suffix('>')?))
    };
    PREFIXES.into_iter().find_map(shorten).unwrap_or_else(|| term.into()).leak()
}

pub(crate) fn fact(terms: &[String; 3]) -> Fact {
    terms.each_ref().map(|term| short(term))
}

/// What an export writes after the asserted statements.
pub(crate) fn inferred(source: &Source) -> Graph {
    let (mut asserted, mut all) = (Vec::new(), Vec::new());
    source.export(Format::NTriples, &mut asserted).unwrap();
    source.export_with_inferred(Format::NTriples, &mut all).unwrap();
    let lines = str::from_utf8(all.strip_prefix(&asserted[..]).unwrap()).unwrap().lines();
    let graph: Graph = (lines.map(|line| line.strip_suffix(" .").unwrap().splitn(3, ' ')))
        .map(|mut terms| [(); 3].map(|()| short(terms.next().unwrap())))
        .collect();
    assert_eq!(graph.len() as u64, source.closure().unwrap().inferred);
    graph
}

pub(crate) const THINGS: &[Term] = &[":a", ":b", ":c", ":d"];
pub(crate) const CLASSES: &[Term] = &[":A", ":B", ":C", ":D", "_:R"];
pub(crate) const PROPERTIES: &[Term] = &[":p", ":q", ":r"];
pub(crate) const SCHEMA: &[Term] =
    &["rdf:type", "rdfs:subClassOf", "rdfs:subPropertyOf", "rdfs:domain", "rdfs:range"];
const VALUES: &[Term] = &[":a", ":b", ":c", ":d", "\"x\""];

type Shape = [&'static [Term]; 3];

const OF_RDFS: &[Shape] = &[
    [THINGS, PROPERTIES, VALUES],
    [THINGS, PROPERTIES, VALUES],
    [THINGS, &["rdf:type"], CLASSES],
    [CLASSES, &["rdfs:subClassOf"], CLASSES],
    [PROPERTIES, &["rdfs:subPropertyOf"], PROPERTIES],
    [PROPERTIES, &["rdfs:domain", "rdfs:range"], CLASSES],
];

const TRAITS: &[Term] = &[
    "owl:SymmetricProperty",
    "owl:TransitiveProperty",
    "owl:FunctionalProperty",
    "owl:InverseFunctionalProperty",
];

const OF_OWL: &[Shape] = &[
    [THINGS, PROPERTIES, VALUES],
    [PROPERTIES, &["rdf:type"], TRAITS],
    [PROPERTIES, &["owl:inverseOf", "owl:equivalentProperty"], PROPERTIES],
    [CLASSES, &["owl:equivalentClass", "owl:disjointWith"], CLASSES],
    [THINGS, &["owl:sameAs", "owl:differentFrom"], THINGS],
    [CLASSES, &["owl:someValuesFrom", "owl:allValuesFrom"], &[":A", ":B", "owl:Thing"]],
    [CLASSES, &["owl:hasValue"], VALUES],
    [CLASSES, &["owl:intersectionOf", "owl:unionOf"], &["_:classes"]],
    [PROPERTIES, &["owl:propertyChainAxiom"], &["_:properties"]],
];

/// The schema speaks of itself, and terms play roles that are not theirs.
const TANGLED: &[Shape] = &[
    [PROPERTIES, &["rdfs:subPropertyOf"], SCHEMA],
    [SCHEMA, &["rdfs:subPropertyOf"], &[":p", "rdfs:subClassOf", "rdf:type", "_:R"]],
    [SCHEMA, &["rdfs:domain", "rdfs:range"], CLASSES],
    [&[":A", ":B", ":p", ":q", "_:R"], PROPERTIES, &[":A", ":C", ":q", "rdf:type", "rdfs:range"]],
    [
        &["rdfs:Resource", "rdfs:Class", "rdf:Property", ":A"],
        &["rdfs:subClassOf"],
        &[":B", "rdfs:Resource"],
    ],
];

const TANGLED_OWL: &[Shape] = &[
    [&[":p", ":q", ":A", ":B"], &["owl:sameAs"], &[":r", ":C", "rdf:type", "owl:sameAs", "\"x\""]],
    [&[":p", ":q"], &["rdfs:subPropertyOf", "owl:inverseOf"], &["owl:sameAs", "rdf:type"]],
    [CLASSES, &["rdfs:subClassOf"], TRAITS],
    [PROPERTIES, &["rdf:type"], CLASSES],
];

pub(crate) fn random(seed: u64, level: Inference, is_tangled: bool) -> Graph {
    let (rng, is_owl) = (&mut Rng::with_seed(seed), level == Inference::Owl);
    let pick = |rng: &mut Rng, terms: &[Term]| terms[rng.usize(..terms.len())];
    let mut graph = Graph::new();
    let kinds = [
        (OF_RDFS, 12, true),
        (OF_OWL, 8, is_owl),
        (TANGLED, 3, is_tangled),
        (TANGLED_OWL, 2, is_owl && is_tangled),
    ];
    for (shapes, most, _) in kinds.into_iter().filter(|kind| kind.2) {
        for _ in 0..rng.usize(1..=most) {
            let fact = shapes[rng.usize(..shapes.len())].map(|terms| pick(rng, terms));
            graph.insert(fact);
            if fact[1].ends_with("ValuesFrom") || fact[1] == "owl:hasValue" {
                graph.insert([fact[0], "owl:onProperty", pick(rng, PROPERTIES)]);
            }
        }
    }
    for (list, rest, members) in
        [("_:classes", "_:c2", CLASSES), ("_:properties", "_:p2", PROPERTIES)]
    {
        if graph.iter().any(|fact| fact[2] == list) {
            graph.extend([[list, "rdf:first", pick(rng, members)], [list, "rdf:rest", rest]]);
            graph.extend([[rest, "rdf:first", pick(rng, members)], [rest, "rdf:rest", "rdf:nil"]]);
        }
    }
    graph
}

/// How many random graphs to try. `HG2_TEST_EFFORT=100` tries a hundred times as many.
pub(crate) fn seeds(usual: u64) -> u64 {
    usual * std::env::var("HG2_TEST_EFFORT").map_or(1, |times| times.parse().unwrap())
}

/// With `rdf:type` as a key, all terms may become one. Every statement then follows, which is
/// more than a naive fixpoint can list.
pub(crate) fn may_collapse(graph: &Graph) -> bool {
    graph.iter().any(|fact| fact[2].ends_with("FunctionalProperty"))
        && graph.iter().any(|fact| fact[0] == "rdf:type" || fact[2] == "rdf:type")
}
