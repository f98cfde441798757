//! Small sources, and results as short lines.

use std::io::Cursor;

use hg2_rdf::input::Input;
use hg2_rdf::sparql::SparqlOptions;
use hg2_rdf::{Loader, Source};

pub(crate) fn input(trig: &str) -> Input {
    let prefixes = "PREFIX : <urn:x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>";
    Input::reader("data.trig", Cursor::new(format!("{prefixes}\n{trig}")))
}

pub(crate) fn source(trig: &str) -> Source {
    Loader::default().open(input(trig)).unwrap()
}

pub(crate) fn art() -> Source {
    Source::open("../examples/art.ttl").unwrap()
}

/// Each row's abbreviated terms, with `-` for an unbound one.
pub(crate) fn rows_with(source: &Source, text: &str, options: &SparqlOptions) -> Vec<String> {
    let query = source.query(text, options).unwrap_or_else(|error| panic!("{error}"));
    let line = |row: Vec<Option<_>>| {
        let cells = row.iter().map(|it| it.as_ref().map_or("-".into(), |it| query.abbreviate(it)));
        cells.collect::<Vec<_>>().join(" ")
    };
    query.rows().unwrap().into_iter().map(line).collect()
}

pub(crate) fn rows(source: &Source, text: &str) -> Vec<String> {
    rows_with(source, text, &SparqlOptions::default())
}

pub(crate) fn sorted(source: &Source, text: &str) -> Vec<String> {
    let mut rows = rows(source, text);
    rows.sort();
    rows
}

pub(crate) fn error(source: &Source, text: &str) -> String {
    let rows = source.query(text, &SparqlOptions::default()).and_then(|query| query.rows());
    rows.expect_err(text).to_string()
}
