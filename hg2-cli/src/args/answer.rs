use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hg2_rdf::Source;
use hg2_rdf::answer::{Status, TreeAnswer};
use hg2_rdf::ask::Naming;
use hg2_rdf::input::{Format, Input};
use hg2_rdf::picture::Picture;

use super::SourceArgs;
use crate::exit::{self, Failure, Outcome};
use crate::output::Output;
use crate::render::picture;
use crate::render::tree::verdict;

/// For an answer that is a graph.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct AnswerArgs {
    /// How to write the answer [default: by the extension of FILE, or else text]
    #[arg(long, value_enum)]
    format: Option<AnswerFormat>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum AnswerFormat {
    Text,
    Json,
    Ttl,
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
    Svg,
}

impl AnswerArgs {
    pub(crate) fn format(&self) -> AnswerFormat {
        self.format.or_else(|| by_extension(self.output.as_deref()?)).unwrap_or(AnswerFormat::Text)
    }

    /// A list of names that is read beside the source, and so is no more to be replaced than that.
    pub(crate) fn list(&self, file: &Path, source: &SourceArgs) -> Result<Input, Failure> {
        let is_list = |output: &&PathBuf| same_file::is_same_file(output, file).unwrap_or(false);
        if let Some(output) = self.output.as_ref().filter(is_list) {
            return Err(format!("cannot write {}: it holds the names", output.display()).into());
        } else if file == Path::new("-") && source.path == file {
            return Err("standard input can be read only once; put the names in a file".into());
        }
        Ok(super::input(file))
    }

    pub(crate) fn open(&self, source: &SourceArgs) -> Result<Output, Failure> {
        Output::open(self.output.as_deref(), &source.path)
    }

    /// Writes an answer that is held whole. `text` renders one that has trees.
    pub(crate) fn write_trees(
        &self,
        mut out: Output,
        source: &Source,
        naming: &Naming,
        answer: &TreeAnswer,
        text: fn(&mut Output, &TreeAnswer) -> std::io::Result<()>,
    ) -> Outcome {
        let (format, is_found) = (self.format(), answer.status == Status::Found);
        let verdict = || verdict(answer.status, answer.layers, answer.message.as_deref());
        match format {
            AnswerFormat::Text if is_found => text(&mut out, answer)?,
            AnswerFormat::Text => writeln!(out, "{}", verdict())?,
            AnswerFormat::Json => out.json(answer)?,
            AnswerFormat::Ttl => {
                source.export_statements(answer.statements(), Format::Turtle, &mut out)?
            }
            AnswerFormat::Dot | AnswerFormat::Mermaid | AnswerFormat::Svg => {
                picture(&mut out, &Picture::from(answer).with_classes(source, naming), format)?;
            }
        }
        out.finish()?;
        exit::notes(&answer.notes);
        if !is_found && !matches!(format, AnswerFormat::Text | AnswerFormat::Json) {
            exit::report(verdict());
        }
        Ok(answer.status)
    }
}

/// For an answer that is text or JSON.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct ReportArgs {
    /// How to write the answer [default: by the extension of FILE, or else text]
    #[arg(long, value_enum)]
    format: Option<ReportFormat>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ReportFormat {
    Text,
    Json,
}

impl ReportArgs {
    /// Writes `answer` as JSON, or as `text` renders it.
    pub(crate) fn write<T: serde::Serialize>(
        &self,
        source: &Path,
        answer: &T,
        text: impl FnOnce(&mut Output, &T) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        let mut out = Output::open(self.output.as_deref(), source)?;
        match self.format.or_else(|| by_extension(self.output.as_deref()?)) {
            Some(ReportFormat::Json) => out.json(answer)?,
            Some(ReportFormat::Text) | None => text(&mut out, answer)?,
        }
        Ok(out.finish()?)
    }
}

pub(crate) fn by_extension<F: ValueEnum>(path: &Path) -> Option<F> {
    F::from_str(path.extension()?.to_str()?, true).ok()
}
