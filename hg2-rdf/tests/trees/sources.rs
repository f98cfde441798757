//! Small sources, and short ways to read their answers.

use std::io::Cursor;

use hg2_rdf::Source;
use hg2_rdf::answer::TreeAnswer;
use hg2_rdf::input::Input;

pub(crate) fn art() -> Source {
    Source::open("../examples/art.ttl").unwrap()
}

pub(crate) fn figure() -> Source {
    Source::open("../examples/figure1.hif.json").unwrap()
}

pub(crate) fn input(name: &str, text: String) -> Input {
    Input::reader(name, Cursor::new(text))
}

pub(crate) fn turtle(text: &str) -> Source {
    let prefixes = "PREFIX : <http://example.org/>
        PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>";
    Source::open(input("data.ttl", format!("{prefixes}\n{text}"))).unwrap()
}

/// What the terms of the first tree are called, in alphabetical order.
pub(crate) fn names(answer: &TreeAnswer) -> Vec<&str> {
    let mut names: Vec<_> = answer.trees[0].nodes.iter().map(|it| answer.labels.name(it)).collect();
    names.sort_unstable();
    names
}
