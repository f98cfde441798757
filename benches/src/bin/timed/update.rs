use std::fs;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::sparql::SparqlOptions;
use hg2_rdf::update::Transaction;
use serde_json::json;

use crate::{Outcome, Stopwatch};

/// Each answer is the number of statements that were inserted or removed.
#[derive(Args)]
pub(crate) struct Update {
    snapshot: PathBuf,
    /// A JSON list of updates
    updates: PathBuf,
}

impl Update {
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let texts: Vec<String> = serde_json::from_slice(&fs::read(&self.updates)?)?;
        let apply = |text: &String| {
            let mut transaction = Transaction::begin(&self.snapshot)?;
            transaction.update(text, &SparqlOptions::default())?;
            let committed = transaction.commit()?;
            Ok(committed.inserted + committed.removed)
        };
        stopwatch.each(&texts, apply, |changed| json!(changed))
    }
}
