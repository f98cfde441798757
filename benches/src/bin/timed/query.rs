use std::fs;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::sparql::{ResultFormat, SparqlOptions};
use serde_json::json;

use crate::{Outcome, Stopwatch};

/// Each answer is the number of rows.
#[derive(Args)]
pub(crate) struct Query {
    snapshot: PathBuf,
    /// A JSON list of queries
    queries: PathBuf,
}

impl Query {
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let (source, options) = (Source::open(&self.snapshot)?, SparqlOptions::default());
        let texts: Vec<String> = serde_json::from_slice(&fs::read(&self.queries)?)?;
        let answer = |text: &String| {
            let mut results = Vec::new();
            let written = source.query(text, &options)?.write(ResultFormat::Json, &mut results)?;
            Ok((written.rows, results))
        };
        stopwatch.each(&texts, answer, |(rows, _)| json!(rows))
    }
}
