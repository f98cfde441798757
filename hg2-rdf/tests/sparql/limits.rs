//! No text overflows the stack, and every limit stops every kind of work.

use std::ops::ControlFlow;
use std::time::Duration;

use hg2_rdf::ask::Cancel;
use hg2_rdf::hg2_traverse::Stopped;
use hg2_rdf::sparql::{SparqlError, SparqlOptions};

use crate::fixture::{art, error, rows, source};

/// It has more than a million million solutions on the example.
const PRODUCT: &str = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r";

fn nested(open: &str, inner: &str, close: &str, depth: usize) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

fn nestings(depth: usize) -> [String; 7] {
    [
        format!("ASK {}", nested("{", ":a :p :a", "}", depth)),
        format!("ASK {{ {} }}", nested("OPTIONAL { :a :p :a ", "", "}", depth)),
        format!("ASK {{ FILTER({}) }}", nested("ABS(", "1", ")", depth)),
        format!("ASK {{ FILTER(0<{}&&1>0) }}", nested("(", "1", ")", depth)),
        format!("ASK {{ :a :p {} }}", nested("[ :p ", ":a", "]", depth)),
        format!("ASK {{ :a {} :a }}", nested("^(", ":p", ")", depth)),
        format!("ASK {{ {} }}", nested("FILTER EXISTS { ", ":a :p :a", "}", depth)),
    ]
}

#[test]
fn deep_nesting_is_answered_or_refused() {
    let data = source(":a :p :a .");
    for text in nestings(120) {
        assert_eq!(rows(&data, &text).len(), 1, "{text}");
    }
    for text in nestings(100_000) {
        assert!(error(&data, &text).contains("nested more than 128 deep"));
    }
    let in_text = format!("ASK {{ FILTER(STRLEN('{0}') > 0) }} # {0}", "(".repeat(1000));
    assert_eq!(rows(&data, &in_text).len(), 1);
}

#[test]
fn nesting_that_would_keep_the_parser_for_ever_is_refused() {
    for (open, close) in [("REPLACE(", ", 'a', 'b')"), ("SUBSTR(", ", 1)"), ("!(", "")] {
        let text = format!("ASK {{ FILTER({}) }}", nested(open, "'a'", close, 60));
        assert!(error(&art(), &text).contains("nested too deep"), "{open}");
    }
}

#[test]
fn long_chains_are_answered() {
    let data = source(":a :p :a .");
    for text in [
        format!("ASK {{ FILTER({}true) }}", "false || ".repeat(10_000)),
        format!("ASK {{ FILTER({}0 = 10000) }}", "1 + ".repeat(10_000)),
        format!("ASK {{ FILTER({}true) }}", "!!".repeat(2_000)),
        format!("ASK {{ {} {{ :a :p :a }} }}", "{ :a :p 1 } UNION ".repeat(5_000)),
        format!("ASK {{ {} }}", "?x :p ?x OPTIONAL { ?x :p ?y } ".repeat(2_000)),
        format!("ASK {{ :a ({}:p)+ :a }}", ":p/".repeat(5_000)),
    ] {
        assert_eq!(rows(&data, &text).len(), 1, "{text:.40}");
    }
}

#[test]
fn a_pattern_too_large_for_any_stack_is_refused() {
    let text = format!("ASK {{ ?s ?p {}?o }}", "?o,".repeat(50_000));
    assert!(error(&art(), &text).contains("more than 50000 patterns"));
}

fn why_stopped(text: &str, options: &SparqlOptions) -> Stopped {
    match art().query(text, options).unwrap().each(|_| ControlFlow::Continue(())) {
        Err(SparqlError::Stopped(why)) => why,
        other => panic!("{text} ended with {other:?}"),
    }
}

#[test]
fn a_time_limit_stops_every_operation() {
    let options = SparqlOptions::default().timeout(Duration::from_millis(20));
    let values: String = (0..40).map(|at| format!("VALUES ?v{at} {{ 1 2 }} ")).collect();
    for text in [
        format!("SELECT (COUNT(*) AS ?count) {{ {PRODUCT} }}"),
        format!("SELECT ?a {{ {PRODUCT} }} ORDER BY ?r LIMIT 1"),
        format!("SELECT DISTINCT ?a {{ {PRODUCT} }}"),
        format!("SELECT ?a {{ {PRODUCT} }} OFFSET 1000000000000"),
        format!("ASK {{ FILTER NOT EXISTS {{ {PRODUCT} FILTER(RAND() > 2) }} }}"),
        format!("ASK {{ ?a ?b ?c MINUS {{ {PRODUCT} FILTER(RAND() > 2) }} }}"),
        format!("SELECT (COUNT(*) AS ?count) {{ {values} }}"),
        format!(
            "SELECT (COUNT(*) AS ?count) {{ ?a ({0}/{0}/{0}/{0}/{0}/{0})|:p ?b }}",
            "(!:p|!^:p)*"
        ),
    ] {
        assert_eq!(why_stopped(&text, &options), Stopped::Time);
    }
}

#[test]
fn cancelling_stops_a_query_that_is_running() {
    let (art, cancel) = (art(), Cancel::default());
    let options = SparqlOptions::default().cancelled_by(cancel.clone());
    let ended = art.query(&format!("SELECT ?a {{ {PRODUCT} }}"), &options).unwrap().each(|_| {
        cancel.trigger();
        ControlFlow::Continue(())
    });
    assert!(matches!(ended, Err(SparqlError::Stopped(Stopped::Cancelled))));
}

#[test]
fn a_memory_limit_stops_what_holds_rows() {
    let doubling: String =
        (0..60).map(|at| format!("BIND(CONCAT(?v{at}, ?v{at}) AS ?v{})", at + 1)).collect();
    for text in [
        format!("SELECT * {{ {PRODUCT} }} ORDER BY ?a"),
        format!("SELECT DISTINCT * {{ {PRODUCT} }}"),
        format!("SELECT (COUNT(DISTINCT *) AS ?count) {{ {PRODUCT} }}"),
        format!("SELECT * {{ ?a ?b ?c {{ SELECT * {{ {PRODUCT} }} }} }}"),
        format!("SELECT * {{ BIND('x' AS ?v0) {doubling} }}"),
    ] {
        assert_eq!(why_stopped(&text, &SparqlOptions::default().memory(1 << 20)), Stopped::Memory);
    }
}
