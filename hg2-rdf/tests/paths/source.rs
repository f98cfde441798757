//! Sources from text, and answers as text.

use std::io::Cursor;

use hg2_rdf::Source;
use hg2_rdf::answer::PathAnswer;
use hg2_rdf::ask::{AskError, PathOptions, Scope};
use hg2_rdf::input::Input;

pub(crate) fn open(name: &str, text: impl Into<Vec<u8>>) -> Source {
    Source::open(Input::reader(name, Cursor::new(text.into()))).unwrap()
}

pub(crate) fn turtle(text: &str) -> Source {
    const PREFIXES: &str = "@prefix : <urn:x:> .
        @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .";
    open("test.trig", format!("{PREFIXES}\n{text}"))
}

pub(crate) fn within(scope: Scope) -> PathOptions {
    PathOptions::default().scope(scope)
}

pub(crate) fn ask(
    source: &Source,
    [from, to]: [&str; 2],
    options: PathOptions,
) -> Result<PathAnswer, AskError> {
    source.paths(&options)?.find(from, to)
}

/// Each path as the names of its nodes and its cost, such as `a b = 1`.
pub(crate) fn spelled(answer: Result<PathAnswer, AskError>) -> Vec<String> {
    let PathAnswer { paths, labels, .. } = answer.unwrap();
    let names = |nodes: &[String]| Vec::from_iter(nodes.iter().map(|it| labels.name(it))).join(" ");
    paths.iter().map(|path| format!("{} = {}", names(&path.nodes), path.cost)).collect()
}
