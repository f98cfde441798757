use std::io;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValue;
use clap::{Args, ValueEnum};
use serde::Serialize;

use super::heading;
use crate::exit::Failure;
use crate::extension;
use crate::output::Output;
use crate::render::graph::Rendering;

// Where an answer goes, and in which of the formats `F`.
#[derive(Args)]
#[command(next_help_heading = heading::OUTPUT)]
pub(crate) struct OutputArgs<F: ValueEnum + Send + Sync + 'static> {
    /// How to write the answer [default: by the extension of the output, or else text]
    #[arg(long, value_enum)]
    format: Option<F>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

impl<F: ValueEnum + Default + Send + Sync> OutputArgs<F> {
    pub(crate) fn format(&self) -> F {
        self.chosen().unwrap_or_default()
    }

    fn chosen(&self) -> Option<F> {
        let by_extension = || F::from_str(&extension::of(self.output.as_ref()?)?, true).ok();
        self.format.clone().or_else(by_extension)
    }

    /// Lets the output have the extension `name`, for a command whose text is in that format.
    pub(crate) fn text_is(&mut self, name: &str) {
        if self.output.as_deref().and_then(extension::of).is_some_and(|it| it == name) {
            self.format.get_or_insert_default();
        }
    }

    /// Call it before the work, so that an output which cannot be written is refused at once.
    pub(crate) fn open<'a>(
        &self,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Output, Failure> {
        if let (Some(path), None) = (&self.output, self.chosen()) {
            extension::refuse_other_format(path)?;
        }
        Output::open(self.output.as_deref(), inputs)
    }
}

/// For an answer that is a graph.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum AnswerFormat {
    #[default]
    Text,
    Other(Rendering),
}

impl ValueEnum for AnswerFormat {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self::Text,
            Self::Other(Rendering::Json),
            Self::Other(Rendering::Ttl),
            Self::Other(Rendering::Dot),
            Self::Other(Rendering::Mermaid),
            Self::Other(Rendering::Svg),
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Text => Some(PossibleValue::new("text")),
            Self::Other(rendering) => rendering.to_possible_value(),
        }
    }
}

impl AnswerFormat {
    /// The same format, if it is one that has room for more than the graph.
    pub(crate) fn as_report(self) -> Option<ReportFormat> {
        match self {
            Self::Text => Some(ReportFormat::Text),
            Self::Other(Rendering::Json) => Some(ReportFormat::Json),
            Self::Other(_) => None,
        }
    }
}

/// For any other answer.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum ReportFormat {
    #[default]
    Text,
    Json,
}

impl ReportFormat {
    /// Writes `answer` as JSON, or as `text` renders it, and finishes the output.
    pub(crate) fn write<T: Serialize>(
        self,
        mut out: Output,
        answer: &T,
        text: impl FnOnce(&mut Output, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Self::Text => text(&mut out, answer)?,
            Self::Json => out.json(answer)?,
        }
        out.finish()
    }
}
