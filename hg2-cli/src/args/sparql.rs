use std::path::{Path, PathBuf};

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::sparql::{SparqlError, SparqlOptions};

use super::{TimeoutArgs, input};
use crate::exit::{self, Failure, Outcome};

#[derive(Args)]
pub(crate) struct SparqlText {
    /// The SPARQL text. The source's prefixes and the well-known ones are already declared
    #[arg(required_unless_present = "file")]
    sparql: Option<String>,
    /// Read the text from this file, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "sparql")]
    file: Option<PathBuf>,
}

impl SparqlText {
    pub(crate) fn read(&self, source: Option<&Path>) -> Result<String, Failure> {
        match (&self.sparql, self.file.as_deref()) {
            (Some(text), _) if !text.contains('{') && Path::new(text).is_file() => {
                Err(format!("{text} is a file; to run the SPARQL in it, give --file {text}").into())
            }
            (_, Some(file)) if file == Path::new("-") && Some(file) == source => {
                Err("standard input can be read only once, and it is the source".into())
            }
            (_, Some(file)) => {
                let (text, warning) = input(file).read_text()?;
                warning.into_iter().for_each(exit::warn);
                Ok(text)
            }
            (text, None) => Ok(text.clone().unwrap_or_default()),
        }
    }

    /// Relative IRIs go by the text's file, or else by the current folder.
    pub(crate) fn options(&self) -> SparqlOptions {
        SparqlOptions::default().base_file(self.file().unwrap_or(Path::new(".")))
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }
}

// What `query` and `update` share.
#[derive(Args)]
pub(crate) struct SparqlArgs {
    #[command(flatten)]
    pub(crate) text: SparqlText,
    /// In SPARQL, match patterns outside GRAPH against all graphs together
    #[arg(long)]
    union: bool,
    #[command(flatten)]
    limit: TimeoutArgs,
}

impl SparqlArgs {
    pub(crate) fn options(&self, base: Option<&str>) -> SparqlOptions {
        let options = base.into_iter().fold(self.text.options(), SparqlOptions::base);
        self.limit.timeout.into_iter().fold(options, SparqlOptions::timeout).union(self.union)
    }

    /// How the command ends after `error`. `so` is what a limit means for its result.
    pub(crate) fn failed(&self, error: SparqlError, so: &str) -> Outcome {
        match (&error, self.text.file()) {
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
}
