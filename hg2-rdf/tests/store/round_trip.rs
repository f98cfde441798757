use std::collections::HashSet;

use hg2_rdf::export::ExportError;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::{Loader, Source};
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxrdf::{Dataset, GraphName, Quad};
use oxrdfio::{RdfFormat, RdfParser};
use proptest::prelude::*;

use crate::datasets::{self, input, n_quads, quad, turtle};

const FORMATS: [&str; 6] = ["nt", "nq", "ttl", "trig", "rdf", "jsonld"];

fn canonical(quads: impl IntoIterator<Item = Quad>) -> Dataset {
    let mut dataset: Dataset = quads.into_iter().collect();
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    dataset
}

fn export(source: &Source, extension: &str) -> Result<Vec<u8>, ExportError> {
    let mut text = Vec::new();
    source.export(extension.parse::<Format>().unwrap(), &mut text).map(|_| text)
}

/// The export must read back as `quads`, in another parser than ours.
fn assert_exports(source: &Source, quads: &[Quad], extension: &str) {
    let format = RdfFormat::from_extension(extension).unwrap();
    let text = export(source, extension).unwrap();
    let read = RdfParser::from_format(format).for_slice(&text).map(Result::unwrap);
    let kept = quads.iter().cloned().map(|quad| match format.supports_datasets() {
        true => quad,
        false => Quad { graph_name: GraphName::DefaultGraph, ..quad },
    });
    assert_eq!(canonical(read), canonical(kept), "{}", String::from_utf8_lossy(&text));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(48))]

    #[test]
    fn every_format_gives_back_the_dataset(lines in datasets::lines(false)) {
        let quads: Vec<_> = lines.iter().map(|line| quad(line)).collect();
        let source = Source::open(n_quads(&lines)).unwrap();
        FORMATS.iter().for_each(|extension| assert_exports(&source, &quads, extension));
    }

    #[test]
    fn rdf_12_comes_back_or_is_refused_by_name(lines in datasets::lines(true)) {
        let quads: Vec<_> = lines.iter().map(|line| quad(line)).collect();
        let source = Source::open(Input::quads(quads.clone())).unwrap();
        assert_eq!(canonical(source.quads().unwrap()), canonical(quads.clone()));
        for extension in FORMATS {
            match export(&source, extension) {
                Err(ExportError::Inexpressible { .. }) => assert_eq!(extension, "jsonld"),
                _ => assert_exports(&source, &quads, extension),
            }
        }
    }
}

#[test]
fn literals_keep_their_spelling() {
    let xsd = "http://www.w3.org/2001/XMLSchema#";
    let source = turtle(&format!(":a :p \"01\"^^<{xsd}int>, 1, \"4.0\"^^<{xsd}integer> ."));
    let objects: HashSet<_> = source.quads().unwrap().map(|quad| quad.object.to_string()).collect();
    let expected = [("01", "int"), ("1", "integer"), ("4.0", "integer")];
    assert_eq!(objects, expected.map(|(text, kind)| format!("\"{text}\"^^<{xsd}{kind}>")).into());
}

#[test]
fn rdf_xml_refuses_what_xml_cannot_hold() {
    for statement in [":a <http://example.org/1> :b .", ":a :p \"\\u0001\" ."] {
        let refusal = export(&turtle(statement), "rdf");
        assert!(matches!(refusal, Err(ExportError::Inexpressible { .. })), "{refusal:?}");
    }
}

#[test]
fn awkward_text_survives_every_format() {
    let source = turtle(
        r#"PREFIX urn: <http://example.org/urn/>
           PREFIX rdf: <http://example.org/not-rdf#>
           <urn:x:a> :p " padded ", "\r\n", " ", "]]>", <http://example.org/a.>, <http://example.org/>,
               rdf:x ; a :C, <urn:x:1> ; rdf:p "é\u0085\u2028" ."#,
    );
    let quads: Vec<_> = source.quads().unwrap().collect();
    FORMATS.iter().for_each(|extension| assert_exports(&source, &quads, extension));
}

#[test]
fn blank_nodes_are_scoped_to_their_file() {
    let file = |name| input(name, "_:same <urn:x:p> \"x\" .");
    assert_eq!(Loader::default().read([file("a.nt"), file("b.nt")]).unwrap().statement_count(), 2);
}

#[test]
fn rio_parsers_and_formatters_carry_the_dataset() {
    let text = "<urn:x:a> <urn:x:p> \"x\"@en <urn:x:g> .\n\
                _:b <urn:x:p> << <urn:x:a> <urn:x:p> \"1\"^^<urn:x:t> >> .\n";
    let parser = rio_turtle::NQuadsParser::new(text.as_bytes());
    let source = Source::open(Input::rio_quads("rio", parser)).unwrap();
    let mut quads = rio_turtle::NQuadsFormatter::new(Vec::new());
    source.format_quads(&mut quads).unwrap();
    let mut triples = rio_turtle::NTriplesFormatter::new(Vec::new());
    source.format_triples(&mut triples).unwrap();

    let lines = |bytes: &[u8]| -> HashSet<String> {
        str::from_utf8(bytes).unwrap().lines().map(String::from).collect()
    };
    assert_eq!(lines(&quads.finish().unwrap()), lines(text.as_bytes()));
    assert_eq!(lines(&triples.finish().unwrap()), lines(text.replace(" <urn:x:g>", "").as_bytes()));

    let mut formatter = rio_turtle::NQuadsFormatter::new(Vec::new());
    let refusal = turtle(":a :p \"x\"@he--rtl .").format_quads(&mut formatter);
    assert!(matches!(refusal, Err(ExportError::Inexpressible { .. })));
}

/// One document, two creators and one publisher: Table I of the HG(2) paper.
#[test]
fn a_statement_is_a_hyperedge_from_its_predicate() {
    let source = turtle(":document :creator \"Ann\", \"Bo\" ; :publisher :press .");
    let structure = source.structure().unwrap();
    let name = |stop| structure.term(stop).unwrap().to_string();
    assert_eq!((structure.hyperedges().count(), structure.hypernodes().count()), (3, 6));
    for hyperedge in structure.hyperedges() {
        let is_creator = name(hyperedge.tail[1]).starts_with('"');
        let predicate = if is_creator { "creator>" } else { "publisher>" };
        assert!(name(hyperedge.head[0]).ends_with(predicate));
        assert!(name(hyperedge.tail[0]).ends_with("document>"));
        let connectors = structure.edge_connectors().filter(|it| it.from == hyperedge);
        let to: Vec<_> = connectors.map(|connector| name(connector.to)).collect();
        assert_eq!(
            to,
            ["<http://www.w3.org/1999/02/22-rdf-syntax-ns#Statement>", &name(hyperedge.head[0])]
        );
    }
}
