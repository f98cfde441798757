use std::fs;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::TreeAnswer;
use hg2_rdf::ask::{AskError, Layers, Scope, SearchOptions};
use serde_json::json;

use crate::path::data_layer;
use crate::{Outcome, Stopwatch};

/// Each answer is the forest's cost and its number of steps.
#[derive(Args)]
pub(crate) struct Forest {
    snapshot: PathBuf,
    /// How many times to find it
    repeats: usize,
    /// A JSON object that gives each property's cost
    #[arg(long)]
    costs: Option<PathBuf>,
}

impl Forest {
    pub(crate) fn run(self, stopwatch: &mut Stopwatch) -> Outcome {
        let (source, scope) = (Source::open(&self.snapshot)?, data_layer(self.costs.as_deref())?);
        let find = |_| Ok(source.spanning_forest(&scope)?.summary(0));
        stopwatch.warm_up(0..1, find)?;
        stopwatch.each(0..self.repeats, find, |forest| json!([forest.cost, forest.steps]))
    }
}

/// The time includes looking up the names or words, and spelling out the answer.
#[derive(Args)]
pub(crate) struct Questions {
    snapshot: PathBuf,
    /// A question on each line, with tabs between its names or words
    questions: PathBuf,
}

impl Questions {
    /// Each answer is the tree's cost, and whether that is proved to be the least.
    pub(crate) fn connect(self, stopwatch: &mut Stopwatch) -> Outcome {
        let scope = Scope::default().layers(Layers::Data);
        self.run(stopwatch, |source, names| source.connect(names, &scope))
    }

    /// The same for the first tree of each search.
    pub(crate) fn search(self, stopwatch: &mut Stopwatch) -> Outcome {
        self.run(stopwatch, |source, words| source.search(words, &SearchOptions::default()))
    }

    fn run(
        self,
        stopwatch: &mut Stopwatch,
        ask: impl Fn(&Source, &[&str]) -> Result<TreeAnswer, AskError>,
    ) -> Outcome {
        let (source, text) = (Source::open(&self.snapshot)?, fs::read_to_string(&self.questions)?);
        let questions: Vec<Vec<&str>> = text.lines().map(|it| it.split('\t').collect()).collect();
        let answer = |question: &Vec<&str>| Ok(ask(&source, question)?);
        stopwatch.warm_up(questions.last(), answer)?;
        stopwatch.each(&questions, answer, |answer| {
            json!(answer.trees.first().map(|tree| (tree.cost, tree.optimal)))
        })
    }
}
