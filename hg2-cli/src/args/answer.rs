use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::SourceArgs;
use crate::exit::Failure;
use crate::output::Output;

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

    pub(crate) fn open(&self, source: &SourceArgs) -> Result<Output, Failure> {
        Output::open(self.output.as_deref(), &source.path)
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

fn by_extension<F: ValueEnum>(path: &Path) -> Option<F> {
    F::from_str(path.extension()?.to_str()?, true).ok()
}
