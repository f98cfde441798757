//! Datasets to start from, and to compare.

use std::collections::BTreeSet;
use std::io::Cursor;

use hg2_rdf::Source;
use hg2_rdf::input::Input;
use hg2_rdf::sql::Report;
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::{Dataset, Quad};
use oxrdfio::{RdfFormat, RdfParser};

pub(crate) const PREFIXES: &str = "
    BASE <http://example.com/base/>
    PREFIX : <http://example.com/>
    PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
    PREFIX owl: <http://www.w3.org/2002/07/owl#>
    PREFIX sh: <http://www.w3.org/ns/shacl#>
";

pub(crate) fn parse(trig: &str) -> Vec<Quad> {
    let text = Cursor::new(format!("{PREFIXES}{trig}"));
    RdfParser::from_format(RdfFormat::TriG).for_reader(text).map(Result::unwrap).collect()
}

pub(crate) fn load(quads: Vec<Quad>) -> Source {
    Source::open(Input::quads(quads)).unwrap()
}

pub(crate) fn source(trig: &str) -> Source {
    load(parse(trig))
}

/// The statements as lines, with blank nodes named by their surroundings.
pub(crate) fn canonical(quads: &[Quad]) -> BTreeSet<String> {
    let has_blank = |quad: &&Quad| quad.to_string().contains("_:");
    let (blank, ground): (Vec<_>, Vec<_>) = quads.iter().partition(has_blank);
    let mut dataset = Dataset::from_iter(blank);
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    let ground = ground.into_iter().map(Quad::to_string);
    dataset.iter().map(|quad| quad.to_string()).chain(ground).collect()
}

#[track_caller]
pub(crate) fn assert_same(found: &[Quad], expected: &[Quad]) {
    let (found, expected) = (canonical(found), canonical(expected));
    let extra: Vec<_> = found.difference(&expected).take(8).collect();
    let missing: Vec<_> = expected.difference(&found).take(8).collect();
    assert!(found == expected, "extra: {extra:#?}\nmissing: {missing:#?}");
}

#[track_caller]
pub(crate) fn assert_has(found: &[Quad], trig: &str) {
    for quad in parse(trig) {
        let about: Vec<_> =
            found.iter().filter(|it| it.subject == quad.subject).map(Quad::to_string).collect();
        assert!(found.contains(&quad), "{quad} is not among {about:#?}");
    }
}

pub(crate) fn warnings(report: &Report) -> Vec<String> {
    let line = |it: &hg2_rdf::sql::Warning| {
        format!("{} {:?} {} {}", it.place, it.kind, it.count, it.example)
    };
    report.warnings.iter().map(line).collect()
}
