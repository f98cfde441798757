//! Entailment between graphs.

use std::time::Duration;

use hg2_rdf::infer::{Entailed, Entailment, EntailmentError, Regime};
use hg2_rdf::input::ReadOptions;
use hg2_rdf::{Loader, Source};

use crate::graphs::open;
use crate::manifest::{self, Node};

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

fn check(test: &Node) -> Result<(), String> {
    let read = |file: Node| -> Result<Source, String> {
        let loader = Loader::default().reading(ReadOptions::default().base(file.text()));
        loader.open(file.file()).map_err(|error| error.to_string())
    };
    let regime = match test.get("mf:entailmentRegime").unwrap().text() {
        "simple" => Regime::Simple,
        "RDF" => Regime::Rdf,
        "RDFS" => Regime::Rdfs,
        other => return Err(format!("the regime {other}")),
    };
    let datatypes = test.get("mf:recognizedDatatypes").map(|it| it.list()).unwrap_or_default();
    let entailment = datatypes.iter().map(Node::text).fold(regime.into(), Entailment::recognize);
    let (premise, result) = (read(test.get("mf:action").unwrap())?, test.get("mf:result").unwrap());
    let asks_for_contradiction = result.text() == "false";
    let conclusion = if asks_for_contradiction { open("") } else { read(result)? };
    let entailed = premise.entails(&conclusion, entailment).map_err(|error| error.to_string())?;
    let holds =
        entailed == Entailed::Vacuously || entailed == Entailed::Yes && !asks_for_contradiction;
    if holds == test.kind().starts_with("Positive") { Ok(()) } else { Err(format!("{entailed:?}")) }
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn the_w3c_suites_pass() {
    manifest::run(&manifest::tests("rdf/rdf12/rdf-semantics/manifest.ttl"), &[], check);
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn the_unendorsed_corner_cases_pass() {
    const COUNTING: &str = "needs reasoning on how many values two datatypes share";
    let known = [
        ("#only-one-property", COUNTING),
        ("#same-as-one", COUNTING),
        ("#well-formed-html", "rdf:HTML is not recognised"),
    ];
    manifest::run(&manifest::tests("rdf/rdf11/rdf-mt/az-tests/manifest.ttl"), &known, check);
}

#[test]
fn each_regime_entails_more_than_the_last() {
    let premise = open(":a :p :b, 'x', <<( :b :q 01 )>> . :b :p :c . :p rdfs:range :C .");
    for (conclusion, least) in [
        (":a :p [ :p [] ] .", Some(Regime::Simple)),
        ("_:x :p <<( _:y :q _:z )>>, _:y .", Some(Regime::Simple)),
        (":p a rdf:Property . :a :p [ a xsd:string ] .", Some(Regime::Rdf)),
        (":a :p [ a :C, rdfs:Literal ] . :new a rdfs:Resource .", Some(Regime::Rdfs)),
        ("_:x :p _:x .", None),
        (":b :q 01 .", None),
        (":a :p <<( :b :q 1 )>> .", None),
    ] {
        for regime in [Regime::Simple, Regime::Rdf, Regime::Rdfs] {
            let expected =
                if least.is_some_and(|it| it <= regime) { Entailed::Yes } else { Entailed::No };
            assert_eq!(
                premise.entails(&open(conclusion), regime).unwrap(),
                expected,
                "{conclusion}"
            );
        }
    }
}

#[test]
fn recognised_datatypes_compare_by_value_and_can_clash() {
    let entails = |premise, conclusion| {
        let names = ["integer", "decimal", "byte", "double"].map(|name| format!("{XSD}{name}"));
        let entailment =
            names.iter().map(String::as_str).fold(Regime::Rdfs.into(), Entailment::recognize);
        open(premise).entails(&open(conclusion), entailment).unwrap()
    };
    assert_eq!(entails(":a :p +010 .", ":a :p 10.0, [ a xsd:byte ] ."), Entailed::Yes);
    assert_eq!(entails(":a :p 10 .", ":a :p 1e1 ."), Entailed::No);
    assert_eq!(entails(":a :p 127 . :p rdfs:range xsd:byte .", ""), Entailed::Yes);
    assert_eq!(entails(":a :p 128 . :p rdfs:range xsd:byte .", ""), Entailed::Vacuously);
    assert_eq!(entails(":a :p 'inf'^^xsd:double .", ""), Entailed::Vacuously);

    let dates = Entailment::from(Regime::Rdf).recognize(&format!("{XSD}date"));
    assert!(matches!(open("").entails(&open(""), dates), Err(EntailmentError::UnknownDatatype(_))));
}

#[test]
fn a_hard_question_stops_at_its_time_limit() {
    let clique = |kind: &str, size| -> String {
        let pairs = (0..size).flat_map(|a| (0..size).map(move |b| (a, b))).filter(|(a, b)| a != b);
        pairs.map(|(a, b)| format!("{kind}n{a} :p {kind}n{b} .")).collect()
    };
    let entailment = Entailment::from(Regime::Simple).timeout(Duration::from_millis(20));
    let entailed = open(&clique(":", 14)).entails(&open(&clique("_:", 15)), entailment);
    assert!(matches!(entailed, Err(EntailmentError::Stopped(_))));
}
