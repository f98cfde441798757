//! The W3C syntax suites, and files as they were published.

use hg2_rdf::input::{Fault, Input, ReadOptions};
use oxrdfio::RdfFormat;

use crate::manifest::{self, Node, shared};
use crate::reading::{fault, load, oracle, strict};

fn syntax_tests() -> Vec<Node> {
    let mut tests = manifest::tests("rdf/rdf12/manifest.ttl");
    tests.extend(manifest::tests("rdf/rdf11/manifest.ttl"));
    tests.sort_by(|a, b| a.text().cmp(b.text()));
    tests.dedup_by(|a, b| a.text() == b.text());
    tests.retain(|test| !test.kind().contains("Entailment"));
    tests
}

fn check(test: &Node, options: ReadOptions) -> Result<(), String> {
    let (kind, action) = (test.kind(), test.get("mf:action").unwrap());
    let loaded = load(vec![Input::path(action.file())], options.base(action.text()));
    if kind.contains("Negative") {
        return loaded.map_or(Ok(()), |loaded| Err(format!("read as {:?}", loaded.statements)));
    }
    let loaded = loaded.map_err(|error| error.to_string())?;
    if loaded.warnings.iter().any(|warning| !warning.contains("no statements")) {
        return Err(loaded.warnings.join("; "));
    }
    let dataset = loaded.dataset();
    let Some(result) = test.get("mf:result") else { return Ok(()) };
    let expected = std::fs::read_to_string(result.file()).unwrap();
    let agrees = if kind.contains("C14N") {
        let mut lines: Vec<_> = expected.lines().map(|it| it.trim_end_matches(" .")).collect();
        lines.sort_unstable();
        lines == loaded.statements
    } else {
        dataset == oracle(RdfFormat::NQuads, None, expected.as_bytes())?
    };
    if agrees { Ok(()) } else { Err(format!("read as {:#?}", loaded.statements)) }
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn strict_reading_passes_the_w3c_syntax_suites() {
    let tests = syntax_tests();
    assert!(tests.len() > 1300, "only {} tests", tests.len());
    manifest::run(&tests, &[], |test| check(test, strict()));
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn valid_files_need_no_repair_and_no_strictness() {
    let mut tests = syntax_tests();
    tests.retain(|test| !test.kind().contains("Negative"));
    manifest::run(&tests, &[], |test| check(test, ReadOptions::default()));
}

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn published_files_give_their_expected_results_with_no_flags() {
    let table = std::fs::read_to_string(shared("data/wild/expected.tsv")).unwrap();
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 25);
    for row in rows {
        let (name, expected) = (row[0], row[1]);
        let read = |options| load(vec![Input::path(shared("data/wild").join(name))], options);
        let error = match read(ReadOptions::default()) {
            Ok(loaded) => {
                assert_eq!(loaded.dataset().len().to_string(), expected, "{name}");
                continue;
            }
            Err(error) => error,
        };
        let message = error.to_string();
        let agrees = match fault(&error) {
            Fault::RemoteContext(_) => expected.contains("remote") && message.contains("--context"),
            Fault::Syntax(_) => expected.contains("line 2") && message.contains(".ttl:2:"),
            Fault::NotRdf(what) => expected.contains("functional") && what.contains("functional"),
            Fault::CutOff(_) => {
                let kept = read(ReadOptions::default().skip_errors(true)).unwrap().statements;
                // One of the lines before it is a comment.
                expected.contains("line 61") && message.contains(":61:") && kept.len() == 59
            }
            _ => false,
        };
        assert!(agrees, "{name}: expected {expected}, but got {message}");
    }
}
