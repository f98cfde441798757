use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::sparql::{SparqlError, SparqlOptions};

use super::input;
use super::scope::duration;
use crate::exit::{self, Failure, Outcome};

/// What `query` and `update` share.
#[derive(Args)]
#[command(next_help_heading = None)]
pub(crate) struct SparqlArgs {
    /// The SPARQL text. The source's prefixes and the well-known ones are already declared
    #[arg(value_name = "SPARQL", required_unless_present = "file")]
    text: Option<String>,
    /// Read the text from this file, or - for standard input
    #[arg(short, long, value_name = "FILE", conflicts_with = "text")]
    file: Option<PathBuf>,
    /// Match patterns outside GRAPH against all graphs together
    #[arg(long)]
    union: bool,
    /// Stop after this long, such as 10s or 200ms
    #[arg(long, value_name = "TIME", value_parser = duration)]
    timeout: Option<Duration>,
}

impl SparqlArgs {
    pub(crate) fn text(&self, source: &Path) -> Result<String, Failure> {
        match (&self.text, &self.file) {
            (Some(text), _) if !text.contains('{') && Path::new(text).is_file() => {
                Err(format!("{text} is a file; to run the SPARQL in it, give --file {text}").into())
            }
            (_, Some(file)) if file == Path::new("-") && file == source => {
                Err("standard input cannot be both the source and the SPARQL text".into())
            }
            (_, Some(file)) => {
                let (text, warning) = input(file).read_text()?;
                warning.into_iter().for_each(exit::warn);
                Ok(text)
            }
            (text, None) => Ok(text.clone().unwrap_or_default()),
        }
    }

    /// With no `base`, relative IRIs go by the text's file, or else by the current folder.
    pub(crate) fn options(&self, base: Option<&str>) -> SparqlOptions {
        let home = self.named_file().unwrap_or(Path::new("."));
        let options = SparqlOptions::default().union(self.union).base_file(home);
        let options = base.into_iter().fold(options, SparqlOptions::base);
        self.timeout.into_iter().fold(options, SparqlOptions::timeout)
    }

    /// How the command ends after `error`. `so` is what a limit means for its result.
    pub(crate) fn failed(&self, error: SparqlError, so: &str) -> Outcome {
        match (&error, self.named_file()) {
            (SparqlError::Stopped(_), _) => {
                exit::warn(format_args!("{error}, so {so}"));
                Ok(Status::Limit)
            }
            (SparqlError::Syntax(_), Some(file)) => {
                Err(format!("{}, {error}", file.display()).into())
            }
            _ => Err(error.into()),
        }
    }

    pub(crate) fn named_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }
}
