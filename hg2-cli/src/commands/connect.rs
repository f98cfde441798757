use std::path::PathBuf;

use clap::Args;
use hg2_rdf::ask::read_names;

use crate::args::{AnswerArgs, ScopeArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 connect examples/art.ttl \"Frida Kahlo\" Guernica Braque")]
pub(crate) struct Connect {
    #[command(flatten)]
    source: SourceArgs,
    /// What to join: IRIs, prefixed names, labels or the ends of IRIs
    #[arg(value_name = "NAME", required_unless_present = "names", help_heading = None)]
    terminals: Vec<String>,
    /// Also join the name on each line of this file, or - for standard input
    #[arg(long, value_name = "FILE", help_heading = None)]
    names: Option<PathBuf>,
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    answer: AnswerArgs,
}

impl Connect {
    pub(crate) fn run(mut self) -> Outcome {
        let out = self.answer.open(&self.source)?;
        if let Some(file) = &self.names {
            let (names, warning) = read_names(self.answer.list(file, &self.source)?)?;
            warning.into_iter().for_each(exit::warn);
            self.terminals.extend(names);
        }
        let source = self.source.open()?;
        let answer = source.connect(&self.terminals, &self.scope.scope())?;
        self.answer.write_trees(
            out,
            &source,
            &self.scope.filters.naming.naming(),
            &answer,
            render::tree::connection,
        )
    }
}
