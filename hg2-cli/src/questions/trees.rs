use std::num::NonZeroUsize;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::TreeAnswer;
use hg2_rdf::ask::{AskError, SearchOptions};

use crate::args::{Bounds, ScopeArgs, positive};

#[derive(Args)]
pub(crate) struct ConnectQuestion {
    /// What to join, each an IRI, a prefixed name, a label or the end of an IRI
    #[arg(id = "name", value_name = "NAME", required = true)]
    pub(crate) names: Vec<String>,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

impl ConnectQuestion {
    pub(crate) fn ask(&self, source: &Source, bounds: &Bounds) -> Result<TreeAnswer, AskError> {
        // Given a time limit, the search spends all of it on improving a hard tree. So it gets one
        // only if it asks, and is otherwise left to be cancelled.
        let time = self.scope.filters.limit.timeout.and(bounds.time);
        source.connect(&self.names, &self.scope.scope(&Bounds { time, ..bounds.clone() }))
    }
}

#[derive(Args)]
#[command(mut_arg("weight", |it| it.help("What else makes a step dear [default: rarity]")))]
// A search has no start to go from. The flag is still read, so that its refusal can say that.
#[command(mut_arg("directed", |it| it.hide(true)))]
pub(crate) struct SearchQuestion {
    /// Words or quoted phrases, from labels, other texts, or the names of classes and properties
    #[arg(id = "word", value_name = "WORD", required = true)]
    words: Vec<String>,
    /// The N best trees, in order [default: 3]
    #[arg(short, value_name = "N")]
    #[arg(value_parser = positive::<NonZeroUsize>)]
    k: Option<NonZeroUsize>,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

impl SearchQuestion {
    pub(crate) fn ask(&self, source: &Source, bounds: &Bounds) -> Result<TreeAnswer, AskError> {
        let options = SearchOptions::default().scope(self.scope.scope(bounds));
        let options = self.k.into_iter().map(NonZeroUsize::get).fold(options, SearchOptions::count);
        source.search(&self.words, &options)
    }
}
