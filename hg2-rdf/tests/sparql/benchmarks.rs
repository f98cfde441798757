//! The published answers of BeSEPPI and of LUBM.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use hg2_rdf::infer::Inference;
use hg2_rdf::sparql::{ResultFormat, SparqlOptions};
use hg2_rdf::{Loader, Source};

use crate::manifest::shared;

/// BeSEPPI's query has a bracket inside an IRI, and is no SPARQL.
const MISTYPED: [&str; 1] = ["069"];
/// BeSEPPI lists once what both sides of a `|` give. The standard makes that a union, with both.
const REPEATED: [&str; 17] = [
    "085", "090", "124", "126", "128", "147", "181", "183", "184", "185", "186", "201", "231",
    "232", "233", "234", "235",
];

fn csv(source: &Source, query: &Path) -> String {
    let (text, mut csv) = (fs::read_to_string(query).unwrap(), Vec::new());
    match source.query(&text, &SparqlOptions::default()) {
        Ok(query) => _ = query.write(ResultFormat::RawCsv, &mut csv).unwrap(),
        Err(error) => return format!("error\n{error}"),
    }
    String::from_utf8(csv).unwrap()
}

/// The rows of a result whose cells have no comma, each as its variables and their values.
fn rows(csv: &str) -> Vec<BTreeSet<(&str, &str)>> {
    let mut lines = csv.lines().map(str::trim).filter(|line| !line.is_empty());
    let Some(heading) = lines.next() else { return Vec::new() };
    if matches!(heading, "true" | "false") {
        return vec![[("", heading)].into()];
    }
    let mut rows: Vec<_> =
        lines.map(|line| heading.split(',').zip(line.split(',')).collect()).collect();
    rows.sort();
    rows
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn beseppi_gives_the_published_answers() {
    let source = Source::open(shared("suites/beseppi/Benchmark/dataset/BeSEPPIgraph.nt")).unwrap();
    let files = fs::read_dir(shared("suites/beseppi/Benchmark/queries")).unwrap();
    let queries =
        files.map(|it| it.unwrap().path()).filter(|it| it.extension().unwrap() == "sparql");
    let queries: Vec<_> = queries.collect();
    assert_eq!(queries.len(), 236);
    let (mut different, mut repeated) = (BTreeSet::new(), BTreeSet::new());
    for query in &queries {
        let number = &query.file_name().unwrap().to_str().unwrap()[..3];
        let texts = [csv(&source, query), fs::read_to_string(query.with_extension("csv")).unwrap()];
        let [got, expected] = texts.each_ref().map(|text| rows(text));
        if BTreeSet::from_iter(&got) != BTreeSet::from_iter(&expected) {
            different.insert(number);
        } else if got != expected {
            repeated.insert(number);
        }
    }
    assert_eq!((different, repeated), (MISTYPED.into(), REPEATED.into()));
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn lubm_gives_the_published_answers_under_owl() {
    let lubm = shared("suites/lubm");
    let files = ["ontology/univ-bench.ttl", "data/lubm-1-0.nt.gz"].map(|file| lubm.join(file));
    let source = Loader::default().words(false).infer(Inference::Owl).read(files).unwrap();
    for number in 1..=14 {
        let got = csv(&source, &lubm.join(format!("queries/q{number}.rq")));
        let expected = fs::read_to_string(lubm.join(format!("answers/answers_query{number}.csv")));
        assert!(rows(&got) == rows(&expected.unwrap()), "query {number}");
    }
}
