use std::num::NonZeroUsize;

use clap::Args;
use hg2_rdf::ask::SearchOptions;

use crate::args::{AnswerArgs, ScopeArgs, SourceArgs};
use crate::exit::Outcome;
use crate::render;

#[derive(Args)]
#[command(after_help = "Hubs are dear unless --weight is hops.\n\n\
    Example:\n  hg2 search examples/art.ttl kahlo mural \"new york\"")]
pub(crate) struct Search {
    #[command(flatten)]
    source: SourceArgs,
    /// Words or quoted phrases, from labels, other texts, or the names of classes and properties
    #[arg(value_name = "WORD", required = true, help_heading = None)]
    words: Vec<String>,
    #[command(flatten)]
    which: SearchArgs,
    #[command(flatten)]
    answer: AnswerArgs,
}

#[derive(Args)]
pub(crate) struct SearchArgs {
    /// Give the N best trees [default: 3]
    #[arg(short, value_name = "N", help_heading = None)]
    k: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

impl SearchArgs {
    pub(crate) fn options(&self) -> SearchOptions {
        let options = SearchOptions::default().scope(self.scope.scope());
        self.k.into_iter().map(NonZeroUsize::get).fold(options, SearchOptions::count)
    }
}

impl Search {
    pub(crate) fn run(self) -> Outcome {
        let out = self.answer.open(&self.source)?;
        let source = self.source.open()?;
        let answer = source.search(&self.words, &self.which.options())?;
        self.answer.write_trees(
            out,
            &source,
            &self.which.scope.filters.naming.naming(),
            &answer,
            render::tree::ranking,
        )
    }
}
