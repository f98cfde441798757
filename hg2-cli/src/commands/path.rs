use std::collections::BTreeSet;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use hg2_rdf::Source;
use hg2_rdf::answer::{self, Legend, PathAnswer, Status};
use hg2_rdf::ask::{Mode, PathFinder, PathOptions, Select, Target};
use hg2_rdf::input::Format;
use hg2_rdf::picture::Picture;
use hg2_rdf::structure::Model;

use crate::args::{AnswerArgs, AnswerFormat, ScopeArgs, SourceArgs, model};
use crate::exit::{self, Failure, Outcome};
use crate::output::Output;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 path examples/art.ttl \"Frida Kahlo\" Guernica -k 3")]
pub(crate) struct Path {
    #[command(flatten)]
    source: SourceArgs,
    /// Where to start: an IRI, a prefixed name, a label or the end of an IRI
    #[arg(value_name = "A", required_unless_present = "pairs", help_heading = None)]
    from: Option<String>,
    /// Where to end
    #[arg(value_name = "B", required_unless_present_any = ["pairs", "to_class"], help_heading = None)]
    to: Option<String>,
    /// End at the nearest instance of this class, or with -k at the N nearest
    #[arg(long, value_name = "CLASS", conflicts_with = "to", help_heading = None)]
    to_class: Option<String>,
    /// Answer each tab-separated pair of names in this file, a line each
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to_class"], help_heading = None)]
    pairs: Option<PathBuf>,
    #[command(flatten)]
    which: PathArgs,
    #[command(flatten)]
    answer: AnswerArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Which paths")]
pub(crate) struct PathArgs {
    /// The first cheapest path that is found, which is fastest
    #[arg(long, conflicts_with_all = ["all", "k", "count"])]
    any: bool,
    /// Every cheapest path
    #[arg(long)]
    all: bool,
    /// Count the cheapest paths, and list none
    #[arg(long, conflicts_with = "limit")]
    count: bool,
    /// The N cheapest paths that repeat no stop, in order
    #[arg(short, value_name = "N", conflicts_with_all = ["all", "count"])]
    k: Option<NonZeroUsize>,
    /// Give at most N paths
    #[arg(long, value_name = "N")]
    limit: Option<NonZeroUsize>,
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
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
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

impl PathArgs {
    pub(crate) fn options(&self) -> PathOptions {
        let select = match self.k {
            Some(count) => Select::Cheapest(count.get()),
            None if self.count => Select::Count,
            None if self.all => Select::All,
            None if self.any => Select::Any,
            None => Select::Best,
        };
        let mode = self.mode.map(|mode| match mode {
            ModeArg::Walk => Mode::Walk,
            ModeArg::Trail => Mode::Trail,
            ModeArg::Simple => Mode::Simple,
            ModeArg::Acyclic => Mode::Acyclic,
        });
        let options = PathOptions::default().scope(self.scope.scope()).select(select);
        let options =
            self.limit.into_iter().map(NonZeroUsize::get).fold(options, PathOptions::limit);
        let options = self.property_path.iter().fold(options, PathOptions::matching);
        let options = self.model.into_iter().fold(options, PathOptions::model);
        mode.into_iter().fold(options, PathOptions::mode).parallel(self.parallel).cycle(self.cycle)
    }
}

impl Path {
    pub(crate) fn run(self) -> Outcome {
        self.answer_into(self.answer.open(&self.source)?)
    }

    /// Runs once `prepare` has made the source and given the terms of the two ends. That may take
    /// hours, so a bad output is refused first.
    pub(super) fn run_after(
        self,
        answer: AnswerArgs,
        prepare: impl FnOnce() -> Result<Vec<String>, Failure>,
    ) -> Outcome {
        let out = answer.open(&self.source)?;
        let mut ends = prepare()?.into_iter();
        Self { from: ends.next(), to: ends.next(), answer, ..self }.answer_into(out)
    }

    fn answer_into(&self, mut out: Output) -> Outcome {
        let pairs = self.pairs.as_ref().map(|it| self.answer.list(it, &self.source)).transpose()?;
        let (source, options) = (self.source.open()?, self.which.options());
        let finder = source.paths(&options)?;
        let status = match pairs {
            Some(list) => return super::pairs::answer(&finder, list, self.answer.format(), out),
            None => self.answer_one(&source, &finder, &mut out)?,
        };
        out.finish()?;
        Ok(status)
    }

    fn answer_one(&self, source: &Source, finder: &PathFinder<'_>, out: &mut Output) -> Outcome {
        let answer = match self.answer.format() {
            AnswerFormat::Text => self.text(finder, out)?,
            AnswerFormat::Json if self.which.all => self.streamed_json(finder, out)?,
            AnswerFormat::Json => {
                let answer = finder.find(self.start(), self.target())?;
                out.json(&answer)?;
                answer
            }
            AnswerFormat::Ttl => {
                let mut statements = BTreeSet::new();
                let answer = self.stream(finder, |path, _| {
                    statements
                        .extend(path.steps.iter().filter_map(|step| step.statement().cloned()));
                    Ok(())
                })?;
                source.export_statements(&statements, Format::Turtle, out)?;
                answer
            }
            format @ (AnswerFormat::Dot | AnswerFormat::Mermaid | AnswerFormat::Svg) => {
                let answer = finder.find(self.start(), self.target())?;
                let naming = self.which.scope.filters.naming.naming();
                render::picture(
                    out,
                    &Picture::from(&answer).with_classes(source, &naming),
                    format,
                )?;
                answer
            }
        };
        exit::notes(&answer.notes);
        let says_status = matches!(self.answer.format(), AnswerFormat::Text | AnswerFormat::Json);
        if answer.status != Status::Found && !says_status {
            exit::report(render::path::verdict(&answer, answer.paths.len() as u64));
        }
        Ok(answer.status)
    }

    fn text(&self, finder: &PathFinder<'_>, out: &mut Output) -> Result<PathAnswer, Failure> {
        let (are_many, mut given, mut length) = (self.which.all || self.which.k.is_some(), 0, None);
        let answer = self.stream(finder, |path, legend| {
            given += 1;
            render::path::steps(out, path, legend)?;
            let length = length.insert(render::path::length(path));
            if are_many { writeln!(out, "{length}\n") } else { Ok(()) }
        })?;
        match length.filter(|_| !are_many && answer.status == Status::Found) {
            Some(length) => writeln!(out, "{}", length.through(&answer))?,
            None => writeln!(out, "{}", render::path::verdict(&answer, given))?,
        }
        Ok(answer)
    }

    /// The same object as the whole answer's, with its paths first, so that none is held.
    fn streamed_json(
        &self,
        finder: &PathFinder<'_>,
        out: &mut Output,
    ) -> Result<PathAnswer, Failure> {
        const OPENING: &str = "{\"paths\":[";
        let mut separator = OPENING;
        let answer = self.stream(finder, |path, _| {
            out.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            Ok(serde_json::to_writer(&mut *out, path)?)
        })?;
        let mut rest = serde_json::to_value(&answer)?;
        rest.as_object_mut().map(|fields| fields.shift_remove("paths"));
        let opening = if separator == OPENING { OPENING } else { "" };
        writeln!(out, "{opening}],{}", &rest.to_string()[1..])?;
        Ok(answer)
    }

    /// Writes each path as it is found, and stops the search if that fails.
    fn stream(
        &self,
        finder: &PathFinder<'_>,
        mut write: impl FnMut(&answer::Path, &Legend) -> io::Result<()>,
    ) -> Result<PathAnswer, Failure> {
        let mut written = Ok(());
        let answer = finder.each(self.start(), self.target(), |path, legend| {
            written = write(&path, legend);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written?;
        Ok(answer?)
    }

    fn start(&self) -> &str {
        self.from.as_deref().unwrap_or_default()
    }

    fn target(&self) -> Target<'_> {
        match &self.to_class {
            Some(class) => Target::InstanceOf(class),
            None => Target::Resource(self.to.as_deref().unwrap_or_default()),
        }
    }
}
