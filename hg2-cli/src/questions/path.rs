use std::num::NonZeroUsize;

use clap::{Args, ValueEnum};
use hg2_rdf::Source;
use hg2_rdf::answer::PathAnswer;
use hg2_rdf::ask::{AskError, Mode, PathOptions, Select, Target};
use hg2_rdf::structure::Model;

use crate::args::{Bounds, ScopeArgs, heading, model, positive};

// An argument that is required is not so beside one that it conflicts with.
#[derive(Args)]
pub(crate) struct PathQuestion {
    /// Where to start: an IRI, a prefixed name, a label or the end of an IRI
    #[arg(value_name = "A", required = true)]
    from: Option<String>,
    /// Where to end
    #[arg(value_name = "B", required = true, conflicts_with = "to_class")]
    to: Option<String>,
    /// In place of B, end at the nearest instance of this class, or with -k at the N nearest
    #[arg(long, value_name = "CLASS")]
    to_class: Option<String>,
    #[command(flatten)]
    which: WhichPaths,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

#[derive(Args)]
#[command(next_help_heading = heading::PATHS)]
struct WhichPaths {
    /// The first cheapest path that is found, which is fastest
    #[arg(long, conflicts_with_all = ["all", "k", "count"])]
    any: bool,
    /// Every cheapest path
    #[arg(long)]
    all: bool,
    /// With --all, list at most N
    #[arg(long, value_name = "N", requires = "all", conflicts_with_all = ["any", "count", "k"])]
    #[arg(value_parser = positive::<NonZeroUsize>)]
    limit: Option<NonZeroUsize>,
    /// Count the cheapest paths, and list none
    #[arg(long)]
    count: bool,
    /// The N best paths that repeat no stop, in order
    #[arg(short, value_name = "N", conflicts_with_all = ["all", "count"])]
    #[arg(value_parser = positive::<NonZeroUsize>)]
    k: Option<NonZeroUsize>,
    /// Count each statement between the same two stops as a path of its own
    #[arg(long)]
    parallel: bool,
    /// Only paths that spell this SPARQL property path
    #[arg(long = "match", value_name = "EXPR")]
    property_path: Option<String>,
    /// What a path may repeat
    #[arg(long, value_enum)]
    mode: Option<ModeArg>,
    /// From A to A, take at least one step
    #[arg(long)]
    cycle: bool,
    /// Search a classic model, where predicates are stops; it combines only with --directed
    #[arg(long, value_parser = model(&[Model::Bipartite, Model::Ldm3n]))]
    model: Option<Model>,
}

#[derive(Clone, Copy, ValueEnum)]
enum ModeArg {
    /// Anything
    Walk,
    /// Stops, but no statement
    Trail,
    /// No stop, but it may end where it began
    Simple,
    /// No stop
    Acyclic,
}

impl PathQuestion {
    pub(crate) fn ask(&self, source: &Source, bounds: &Bounds) -> Result<PathAnswer, AskError> {
        source.paths(&self.options(bounds))?.find(self.start(), self.target())
    }

    pub(crate) fn start(&self) -> &str {
        self.from.as_deref().unwrap_or_default()
    }

    pub(crate) fn target(&self) -> Target<'_> {
        match &self.to_class {
            Some(class) => Target::InstanceOf(class),
            None => Target::Resource(self.to.as_deref().unwrap_or_default()),
        }
    }

    pub(crate) fn select(&self) -> Select {
        match self.which.k {
            Some(count) => Select::Cheapest(count.get()),
            None if self.which.count => Select::Count,
            None if self.which.all => Select::All,
            None if self.which.any => Select::Any,
            None => Select::Best,
        }
    }

    pub(crate) fn options(&self, bounds: &Bounds) -> PathOptions {
        let WhichPaths { limit, parallel, ref property_path, mode, cycle, model, .. } = self.which;
        let options = PathOptions::default().scope(self.scope.scope(bounds)).select(self.select());
        let options = limit.into_iter().map(NonZeroUsize::get).fold(options, PathOptions::limit);
        let options = property_path.iter().fold(options, PathOptions::matching);
        let options = model.into_iter().fold(options, PathOptions::model);
        let options = mode.into_iter().map(Mode::from).fold(options, PathOptions::mode);
        options.parallel(parallel).cycle(cycle)
    }
}

impl From<ModeArg> for Mode {
    fn from(mode: ModeArg) -> Self {
        match mode {
            ModeArg::Walk => Self::Walk,
            ModeArg::Trail => Self::Trail,
            ModeArg::Simple => Self::Simple,
            ModeArg::Acyclic => Self::Acyclic,
        }
    }
}
