//! `SERVICE <urn:hg2:path>` gives what a path question does.

use std::time::Duration;

use hg2_rdf::ask::{Layers, PathOptions, Scope, Select, Weighting};
use hg2_rdf::sparql::{SparqlError, SparqlOptions};

use crate::fixture::{art, error, rows, sorted, source};

#[test]
fn it_gives_a_row_for_each_step_of_the_same_paths() {
    let (art, scope, plain) = (art(), Scope::default, PathOptions::default);
    for (settings, options) in [
        ("", plain()),
        (
            "hg2:k 3; hg2:avoid :Museum",
            plain().select(Select::Cheapest(3)).scope(scope().avoid("Museum")),
        ),
        (
            "hg2:all true; hg2:layers 'flat'",
            plain().select(Select::All).scope(scope().layers(Layers::Flat)),
        ),
        ("hg2:via :knew, 'painted'", plain().scope(scope().via("knew").via("painted"))),
        (
            "hg2:weight 'rarity'; hg2:cost 'knew=5'",
            plain().scope(scope().weighting(Weighting::Rarity).cost("knew", 5.0)),
        ),
        ("hg2:match ':knew+/:painted'", plain().matching(":knew+/:painted")),
    ] {
        let text = format!(
            "SELECT ?rank ?step ?a ?b ?s ?p ?o {{ SERVICE <urn:hg2:path> {{
                [] hg2:from 'Frida Kahlo'; hg2:to :Guernica; hg2:rank ?rank; hg2:step ?step;
                   hg2:source ?a; hg2:target ?b; hg2:subject ?s; hg2:predicate ?p; hg2:object ?o; {settings}
            }} }}"
        );
        let got = art.query(&text, &SparqlOptions::default()).unwrap().rows().unwrap();
        let texts = |row: &Vec<Option<_>>| row.iter().flatten().map(ToString::to_string).collect();
        let number = |it: i64| oxrdf::Literal::from(it).to_string();
        let mut expected = Vec::new();
        for (rank, path) in
            (1..).zip(art.paths(&options).unwrap().find("Frida Kahlo", "Guernica").unwrap().paths)
        {
            for (at, step) in (1..).zip(path.steps) {
                let [s, p, o] = step.statement().unwrap().clone();
                expected.push(vec![number(rank), number(at), step.from, step.to, s, p, o]);
            }
        }
        assert!(!expected.is_empty());
        assert_eq!(got.iter().map(texts).collect::<Vec<Vec<_>>>(), expected, "{settings}");
    }
}

#[test]
fn its_ends_come_from_the_rest_of_the_query_wherever_that_stands() {
    let data = source(
        ":a :p :b . :b :q :c . :x :p :y . :a a :S . :b a :S . :c a :S . :x a :S . :q rdfs:label 'Q' .",
    );
    let service = "SERVICE <urn:hg2:path> { [] hg2:from ?s; hg2:to :c; hg2:layers 'data';
        hg2:length ?length; hg2:predicate ?p }";
    let ask = |group: String| sorted(&data, &format!("SELECT ?s ?length ?p {{ {group} }}"));
    let all = [":a 2 :p", ":a 2 :q", ":b 1 :q", ":c 0 -"];
    assert_eq!(ask(format!("?s a :S {service}")), all);
    assert_eq!(ask(format!("{service} ?s a :S")), all);
    assert_eq!(
        ask(format!("?s a :S OPTIONAL {{ {service} }} FILTER(!BOUND(?length))")),
        [":x - -"]
    );
    assert_eq!(
        ask(format!("?p rdfs:label 'Q' . ?s a :S {service} FILTER(?length > 1)")),
        [":a 2 :q"]
    );
    assert_eq!(ask(format!("VALUES ?s {{ :b :absent 7 }} {service}")), [":b 1 :q"]);
}

#[test]
fn it_finds_the_nearest_instance() {
    let text = "SELECT ?to ?kind ?cost { SERVICE <urn:hg2:path> { [] hg2:from :Guernica;
        hg2:to-class :City; hg2:target ?to; hg2:kind ?kind; hg2:total-cost ?cost } }";
    let second = text.replace("hg2:kind", "hg2:step 2; hg2:kind");
    assert_eq!(rows(&art(), &second), [r#":Madrid "statement" 2"#]);
    assert_eq!(rows(&art(), text), [r#":ReinaSofia "statement" 2"#, r#":Madrid "statement" 2"#]);
}

#[test]
fn a_block_that_is_no_question_says_why() {
    for (block, problem) in [
        ("[] hg2:from :Kahlo", "needs hg2:from and hg2:to"),
        ("[] hg2:from :Kahlo; hg2:to ?x", "nothing before it binds its end ?x"),
        ("[] hg2:from :Kahlo; hg2:to 'Guernika'", "Guernica"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:layers 'top'", "one of auto"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:k 0", "a number from 1"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:k 2; hg2:all true", "does not go with"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:k 2; hg2:limit 1", "needs hg2:all"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:layers 'data', 'both'", "a second time"),
        ("[] hg2:from :Kahlo; hg2:to :Dali; hg2:hops 2", "no property hg2:hops"),
        ("[] hg2:from :Kahlo; hg2:to :Dali FILTER(true)", "nothing but plain triples"),
    ] {
        let message =
            error(&art(), &format!("SELECT * {{ SERVICE <urn:hg2:path> {{ {block} }} }}"));
        assert!(message.contains(problem), "{message}");
    }
}

#[test]
fn the_time_limit_reaches_into_a_search() {
    let clique: String = (0..900).map(|at| format!(":n{} :p :n{} . ", at / 30, at % 30)).collect();
    let text = "SELECT (COUNT(*) AS ?n) { SERVICE <urn:hg2:path> { [] hg2:from :n0; hg2:to :n1; hg2:k 1000000000 } }";
    let options = SparqlOptions::default().timeout(Duration::from_millis(20));
    assert!(matches!(
        source(&clique).query(text, &options).unwrap().rows(),
        Err(SparqlError::Stopped(_))
    ));
}
