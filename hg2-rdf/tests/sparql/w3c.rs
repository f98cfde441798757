//! The W3C suites for SPARQL 1.0, 1.1 and 1.2, through the public interface and the result writers.

use std::fs;

use hg2_rdf::Source;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::oxrdf::{GraphName, NamedNode, Quad};
use hg2_rdf::sparql::{Form, ResultFormat, SparqlError, SparqlOptions};
use hg2_rdf::update::Transaction;
use oxrdfio::{RdfFormat, RdfParser};

use crate::answers::Answer;
use crate::manifest::{self, Node};

const KNOWN_10: &[(&str, &str)] = &[
    ("#syn-bad-26", "`?x<?a&&?b>?y` is read as two comparisons, and not as holding an IRI"),
    ("#date-2", "a date with a time zone and the same one without are unequal, not undecided"),
];
const KNOWN_11: &[(&str, &str)] =
    &[("#tsv03", "it expects the data's `1.0E6` as `1.0e6`, and hg2 keeps a literal's spelling")];
const KNOWN_12: &[(&str, &str)] = &[
    ("#nested-aggregate-functions", "spargebra accepts an aggregate inside another"),
    ("#tripleterm-subject-03", "spargebra accepts a triple term that cannot have a value"),
    ("#tripleterm-subject-06", "spargebra accepts a triple term that cannot have a value"),
    ("#select-variable-reuse", "spargebra refuses an aggregate's alias later in the same SELECT"),
];

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn sparql_10() {
    manifest::run(&manifest::tests("sparql/sparql10/manifest.ttl"), KNOWN_10, check);
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn sparql_11() {
    manifest::run(&manifest::tests("sparql/sparql11/manifest.ttl"), KNOWN_11, check);
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn sparql_12() {
    manifest::run(&manifest::tests("sparql/sparql12/manifest.ttl"), KNOWN_12, check);
}

fn check(test: &Node) -> Result<(), String> {
    let (kind, action) = (test.kind(), test.get("mf:action").unwrap());
    match kind.as_str() {
        "QueryEvaluationTest" | "CSVResultFormatTest" => query(test, &action),
        "UpdateEvaluationTest" => update(test, &action),
        _ => syntax(&action, kind.starts_with("Positive")),
    }
}

fn read(file: &Node) -> (String, SparqlOptions) {
    (Input::path(file.file()).read_text().unwrap().0, SparqlOptions::default().base(file.text()))
}

fn extension(iri: &str) -> &str {
    iri.rsplit('.').next().unwrap()
}

fn quads(iri: &str, graph: GraphName) -> Vec<Quad> {
    let parser = RdfParser::from_format(RdfFormat::from_extension(extension(iri)).unwrap());
    let parser = parser.with_base_iri(iri).unwrap().with_default_graph(graph).rename_blank_nodes();
    parser.for_slice(&fs::read(manifest::file(iri)).unwrap()).map(Result::unwrap).collect()
}

fn syntax(file: &Node, is_valid: bool) -> Result<(), String> {
    let ((text, options), empty) = (read(file), Source::open(Input::quads([])).unwrap());
    let error = match extension(file.text()) {
        "ru" => Transaction::in_memory(&empty).unwrap().update(&text, &options).err(),
        _ => empty.query(&text, &options).err(),
    };
    match (error, is_valid) {
        (Some(SparqlError::Syntax(error)), true) => Err(error.to_string()),
        (Some(SparqlError::Syntax(_)), false) | (_, true) => Ok(()),
        _ => Err("it was accepted".into()),
    }
}

fn query(test: &Node, action: &Node) -> Result<(), String> {
    let file = action.get("qt:query").unwrap();
    let (text, options) = read(&file);
    let mut names: Vec<String> =
        action.all("qt:graphData").iter().map(|it| it.text().into()).collect();
    let parser = spargebra::SparqlParser::new().with_base_iri(file.text()).unwrap();
    if let Some(from) = parser.parse_query(&text).ok().as_ref().and_then(|it| it.dataset()) {
        names.extend(
            from.default.iter().chain(from.named.iter().flatten()).map(|it| it.as_str().into()),
        );
    }
    names.sort();
    names.dedup();
    let named = names.iter().flat_map(|iri| quads(iri, NamedNode::new_unchecked(iri).into()));
    let unnamed =
        action.all("qt:data").into_iter().flat_map(|it| quads(it.text(), GraphName::DefaultGraph));
    let source = Source::open(Input::quads(named.chain(unnamed).collect::<Vec<_>>())).unwrap();

    let query = source.query(&text, &options).map_err(|error| error.to_string())?;
    let result = test.get("mf:result").unwrap();
    let (format, written_as) = match (query.form(), extension(result.text())) {
        (Form::Graph, _) => (ResultFormat::Rdf(Format::Turtle), "ttl"),
        (_, "csv") => (ResultFormat::Csv, "csv"),
        (_, "tsv") => (ResultFormat::Tsv, "tsv"),
        (_, "srx") => (ResultFormat::Xml, "srx"),
        _ => (ResultFormat::Json, "srj"),
    };
    let (mut written, expected) = (Vec::new(), fs::read(result.file()).unwrap());
    query.write(format, &mut written).map_err(|error| error.to_string())?;
    if format == ResultFormat::Csv {
        return same(csv(&written), csv(&expected));
    }
    let upper = text.to_uppercase();
    let is_ordered = upper.rsplit('}').next().unwrap().contains("ORDER BY");
    let computes = upper.split_whitespace().any(|word| word == "AS" || word.ends_with(")AS"));
    let may_repeat = test.get("mf:resultCardinality").is_some();
    let canonical = |bytes, extension| {
        let answer = Answer::read(bytes, extension, result.text());
        let answer = if computes { answer.with_numbers_respelled() } else { answer };
        if may_repeat { answer.without_repeats() } else { answer }.canonical(is_ordered)
    };
    same(canonical(&written, written_as), canonical(&expected, extension(result.text())))
}

/// The lines, without the labels of blank nodes.
fn csv(bytes: &[u8]) -> Vec<String> {
    let line = |line: &str| {
        let cells = line.split(',').map(|cell| if cell.starts_with("_:") { "_:" } else { cell });
        cells.collect::<Vec<_>>().join(",")
    };
    str::from_utf8(bytes).unwrap().lines().map(line).collect()
}

fn update(test: &Node, action: &Node) -> Result<(), String> {
    let dataset = |node: &Node| -> Vec<Quad> {
        let named = node.all("ut:graphData").into_iter().flat_map(|graph| {
            let name = NamedNode::new_unchecked(graph.get("rdfs:label").unwrap().text());
            quads(graph.get("ut:graph").unwrap().text(), name.into())
        });
        let unnamed = node.all("ut:data").into_iter();
        unnamed.flat_map(|it| quads(it.text(), GraphName::DefaultGraph)).chain(named).collect()
    };
    let (text, options) = read(&action.get("ut:request").unwrap());
    let source = Source::open(Input::quads(dataset(action))).unwrap();
    let mut transaction = Transaction::in_memory(&source).unwrap();
    transaction.update(&text, &options).map_err(|error| error.to_string())?;
    let after = transaction.commit().unwrap().source.quads().unwrap().collect();
    let [after, expected] =
        [after, dataset(&test.get("mf:result").unwrap())].map(Answer::Statements);
    same(after.canonical(false), expected.canonical(false))
}

fn same(got: Vec<String>, expected: Vec<String>) -> Result<(), String> {
    let only = |a: &[String], b: &[String]| {
        a.iter()
            .filter(|line| !b.contains(line))
            .take(6)
            .cloned()
            .collect::<Vec<_>>()
            .join("\n    ")
    };
    let (surplus, missing) = (only(&got, &expected), only(&expected, &got));
    (got == expected).then_some(()).ok_or(format!("\n  got {surplus}\n  not {missing}"))
}
