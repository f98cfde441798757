//! The ends of property paths, against the BeSEPPI benchmark. A variable is tried with every node.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::ask::{AskError, PathOptions};

/// The queries whose listed results we do not give, by their numbers, and why.
const KNOWN_DIFFERENCES: &[(&[&str], &str)] = &[(
    &["023", "094", "096", "108", "151", "153", "165"],
    "a path of no steps at an IRI that the data lacks, which here is an unknown name",
)];

#[test]
#[ignore = "needs the shared data: set HG2_TEST_DATA"]
fn the_ends_of_matches_are_those_of_beseppi() {
    let data = PathBuf::from(std::env::var_os("HG2_TEST_DATA").expect("HG2_TEST_DATA is not set"));
    let folder = data.join("suites/beseppi/Benchmark");
    let source = Source::open(folder.join("dataset/BeSEPPIgraph.nt")).unwrap();
    let ends =
        source.quads().unwrap().flat_map(|it| [it.subject.to_string(), it.object.to_string()]);
    let nodes: BTreeSet<String> = ends.collect();

    let (mut count, mut differing) = (0, BTreeSet::new());
    for file in fs::read_dir(folder.join("queries")).unwrap().map(|entry| entry.unwrap().path()) {
        if file.extension().is_some_and(|extension| extension == "sparql") {
            let [query, listed] =
                [&file, &file.with_extension("csv")].map(|it| fs::read_to_string(it).unwrap());
            let mut lines = listed.lines().map(str::trim).filter(|line| !line.is_empty());
            let expected: BTreeSet<String> = match lines.next() {
                Some("true") => [String::new()].into(),
                Some("o,s") => {
                    lines.map(|line| Vec::from_iter(line.rsplit(',')).join(",")).collect()
                }
                _ => lines.map(Into::into).collect(),
            };
            count += 1;
            if rows(&source, &nodes, &query) != expected {
                differing.insert(file.file_name().unwrap().to_string_lossy()[..3].to_owned());
            }
        }
    }
    assert_eq!(count, 236);
    let known = KNOWN_DIFFERENCES.iter().flat_map(|(numbers, _)| *numbers);
    assert_eq!(differing, known.map(|&number| number.to_owned()).collect());
}

/// The values of the variables in each solution, as a line of CSV.
fn rows(source: &Source, nodes: &BTreeSet<String>, query: &str) -> BTreeSet<String> {
    let pattern = query.split(['{', '}']).nth(1).unwrap().trim();
    let (subject, rest) = pattern.split_once(' ').unwrap();
    let (expression, object) = rest.rsplit_once(' ').unwrap();
    let options = PathOptions::default().matching(expression);
    let finder = source.paths(&options).unwrap();

    let choices =
        |end: &str| if end.starts_with('?') { nodes.clone() } else { [end.into()].into() };
    let mut rows = BTreeSet::new();
    for from in &choices(subject) {
        for to in &choices(object) {
            match finder.find(from, to) {
                Ok(answer) if answer.status == Status::Found => {
                    let bound = [(subject, from), (object, to)]
                        .into_iter()
                        .filter(|it| it.0.starts_with('?'));
                    rows.insert(
                        Vec::from_iter(bound.map(|it| it.1.trim_matches(['<', '>']))).join(","),
                    );
                }
                Ok(_) | Err(AskError::Name(_)) => {}
                Err(error) => panic!("{query}: {error}"),
            }
        }
    }
    rows
}
