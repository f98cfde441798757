use std::path::PathBuf;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::infer::{Inference, WhyOptions};
use hg2_rdf::{Loader, Source};
use serde_json::json;

use crate::{Outcome, Stopwatch};

#[derive(Args)]
pub(crate) struct Closure {
    snapshot: PathBuf,
    /// Use the rules of OWL too
    #[arg(long)]
    owl: bool,
    /// How many times
    #[arg(long, default_value_t = 5)]
    repeats: usize,
}

impl Closure {
    /// The answer is the number of inferred statements.
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let loader = Loader::default().infer(level(self.owl));
        let close = |_| Ok(loader.open(&self.snapshot)?);
        stopwatch.each(0..self.repeats, close, |it| json!(it.closure().map(|it| it.inferred)))
    }
}

#[derive(Args)]
pub(crate) struct Why {
    snapshot: PathBuf,
    /// A subject, a predicate and an object on each line, with tabs between
    statements: PathBuf,
    /// Use the rules of OWL too
    #[arg(long)]
    owl: bool,
}

impl Why {
    /// The answer is whether the statement follows.
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let (source, options) =
            (Source::open(self.snapshot)?, WhyOptions::default().inference(level(self.owl)));
        let prove = |line: &str| {
            let names = line.split('\t').collect::<Vec<_>>().try_into();
            Ok(source.why(names.map_err(|_| "a line needs three names")?, &options)?.status)
        };
        let text = std::fs::read_to_string(self.statements)?;
        stopwatch.each(text.lines(), prove, |status| json!(status == Status::Found))
    }
}

fn level(with_owl: bool) -> Inference {
    if with_owl { Inference::Owl } else { Inference::Rdfs }
}
