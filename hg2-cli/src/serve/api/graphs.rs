//! The questions whose answers are graphs.

use axum::response::Response;
use clap::Parser;
use hg2_rdf::Source;
use hg2_rdf::answer::{PathAnswer, Status, Step, TreeAnswer};
use hg2_rdf::ask::{Naming, Target};
use hg2_rdf::picture::Picture;

use super::Question;
use super::reply::{Graph, Shape};
use crate::args::ScopeArgs;
use crate::commands::{PathArgs, SearchArgs};
use crate::serve::problem::Problem;
use crate::serve::served::Served;
use crate::serve::work::Allowance;

/// Find how two things are related
#[derive(Parser)]
#[command(name = "path")]
pub(super) struct Path {
    /// Where to start: an IRI, a prefixed name, a label or the end of an IRI
    from: String,
    /// Where to end
    to: Option<String>,
    /// End at the nearest instance of this class, or with k at the N nearest
    #[arg(long, conflicts_with = "to")]
    to_class: Option<String>,
    #[command(flatten)]
    which: PathArgs,
    #[command(flatten)]
    shape: Shape,
}

impl Question for Path {
    const ANSWER: &str = "Paths";

    fn answer(mut self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        let target = match (&self.to, &self.to_class) {
            (Some(name), _) => Target::Resource(name),
            (None, Some(class)) => Target::InstanceOf(class),
            (None, None) => return Err(Problem::bad_request("`to` is missing")),
        };
        allowance.bound(&mut self.which.scope);
        let answer = served.source.paths(&self.which.options())?.find(&self.from, target)?;
        self.shape.reply(&answer, &served.source, &naming(&self.which.scope), allowance)
    }
}

/// Find the cheapest tree that joins several things
#[derive(Parser)]
#[command(name = "connect")]
pub(super) struct Connect {
    /// What to join: an IRI, a prefixed name, a label or the end of an IRI; give it for each
    #[arg(required = true)]
    name: Vec<String>,
    #[command(flatten)]
    scope: ScopeArgs,
    #[command(flatten)]
    shape: Shape,
}

impl Question for Connect {
    const ANSWER: &str = "Trees";

    fn answer(mut self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        // Given a time limit, the search would spend all of it on improving a hard tree.
        let has_limit = self.scope.filters.timeout.is_some();
        allowance.bound(&mut self.scope);
        self.scope.filters.timeout.take_if(|_| !has_limit);
        let answer = served.source.connect(&self.name, &self.scope.scope())?;
        self.shape.reply(&answer, &served.source, &naming(&self.scope), allowance)
    }
}

/// Find the cheapest trees that join a match for each word
#[derive(Parser)]
#[command(name = "search")]
pub(super) struct Search {
    /// A word or a phrase; give it for each
    #[arg(required = true)]
    word: Vec<String>,
    #[command(flatten)]
    which: SearchArgs,
    #[command(flatten)]
    shape: Shape,
}

impl Question for Search {
    const ANSWER: &str = "Trees";

    fn answer(mut self, served: &Served, allowance: &Allowance) -> Result<Response, Problem> {
        allowance.bound(&mut self.which.scope);
        let answer = served.source.search(&self.word, &self.which.options())?;
        self.shape.reply(&answer, &served.source, &naming(&self.which.scope), allowance)
    }
}

fn naming(scope: &ScopeArgs) -> Naming {
    scope.filters.naming.naming()
}

impl Graph for PathAnswer {
    fn status(&self) -> Status {
        self.status
    }

    fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        self.paths.iter().flat_map(|path| &path.steps).filter_map(Step::statement)
    }

    fn picture(&self, source: &Source, naming: &Naming) -> Picture {
        Picture::from(self).with_classes(source, naming)
    }
}

impl Graph for TreeAnswer {
    fn status(&self) -> Status {
        self.status
    }

    fn statements(&self) -> impl Iterator<Item = &[String; 3]> {
        Self::statements(self)
    }

    fn picture(&self, source: &Source, naming: &Naming) -> Picture {
        Picture::from(self).with_classes(source, naming)
    }
}
