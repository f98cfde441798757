//! The answers that are graphs, in each format that the command line and the server share.

use std::io::{self, Write};

use clap::ValueEnum;
use hg2_rdf::Source;
use hg2_rdf::answer::{Contradictions, PathAnswer, ProofAnswer, Status, TreeAnswer};
use hg2_rdf::ask::{Forest, Naming};
use hg2_rdf::export::ExportError;
use hg2_rdf::input::Format;
use hg2_rdf::picture::Picture;
use serde::Serialize;

use super::{path, proof, tree};

/// An answer that can be drawn, or given as the statements that it cites.
pub(crate) trait Graph: Serialize {
    fn ending(&self) -> Ending;
    fn write_turtle(&self, source: &Source, out: impl Write) -> Result<(), ExportError>;
    fn picture(&self, source: &Source, naming: &Naming) -> Picture;
}

/// What an answer says besides its graph.
pub(crate) struct Ending {
    pub(crate) status: Status,
    pub(crate) notes: Vec<String>,
    /// Why there is no answer, or only a part of one.
    pub(crate) verdict: String,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Rendering {
    Json,
    Ttl,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
    Svg,
}

impl Rendering {
    pub(crate) fn write(
        self,
        answer: &impl Graph,
        source: &Source,
        naming: &Naming,
        out: &mut impl Write,
    ) -> Result<(), ExportError> {
        let picture = || answer.picture(source, naming);
        match self {
            Self::Json => {
                serde_json::to_writer(&mut *out, answer).map_err(io::Error::from)?;
                writeln!(out)?;
            }
            Self::Ttl => answer.write_turtle(source, out)?,
            Self::Dot => write!(out, "{}", picture().dot())?,
            Self::Mermaid => write!(out, "{}", picture().mermaid())?,
            Self::Svg => write!(out, "{}", picture().svg())?,
        }
        Ok(())
    }
}

impl Graph for PathAnswer {
    fn ending(&self) -> Ending {
        let verdict = path::verdict(self, self.paths.len() as u64);
        Ending { status: self.status, notes: self.notes.clone(), verdict }
    }

    fn write_turtle(&self, source: &Source, out: impl Write) -> Result<(), ExportError> {
        source.export_statements(self.statements(), Format::Turtle, out)
    }

    fn picture(&self, source: &Source, naming: &Naming) -> Picture {
        Picture::from(self).with_classes(source, naming)
    }
}

impl Graph for TreeAnswer {
    fn ending(&self) -> Ending {
        let verdict = tree::verdict(self.status, self.layers, self.message.as_deref());
        Ending { status: self.status, notes: self.notes.clone(), verdict }
    }

    fn write_turtle(&self, source: &Source, out: impl Write) -> Result<(), ExportError> {
        source.export_statements(self.statements(), Format::Turtle, out)
    }

    fn picture(&self, source: &Source, naming: &Naming) -> Picture {
        Picture::from(self).with_classes(source, naming)
    }
}

impl Graph for Forest<'_> {
    fn ending(&self) -> Ending {
        let summary = self.summary(0);
        let verdict = tree::verdict(summary.status, summary.layers, summary.message.as_deref());
        Ending { status: summary.status, notes: summary.notes, verdict }
    }

    fn write_turtle(&self, _: &Source, out: impl Write) -> Result<(), ExportError> {
        self.export(Format::Turtle, out)
    }

    fn picture(&self, source: &Source, naming: &Naming) -> Picture {
        self.answer().picture(source, naming)
    }
}

impl Graph for ProofAnswer {
    fn ending(&self) -> Ending {
        Ending { status: self.status, notes: self.notes.clone(), verdict: proof::verdict(self) }
    }

    fn write_turtle(&self, source: &Source, out: impl Write) -> Result<(), ExportError> {
        source.export_statements(&source.grounds(&self.proof)?, Format::Turtle, out)
    }

    fn picture(&self, _: &Source, _: &Naming) -> Picture {
        self.into()
    }
}

impl Graph for Contradictions {
    fn ending(&self) -> Ending {
        Ending { status: self.status, notes: Vec::new(), verdict: proof::tally(self) }
    }

    fn write_turtle(&self, source: &Source, out: impl Write) -> Result<(), ExportError> {
        let steps = self.contradictions.iter().flat_map(|contradiction| &contradiction.proof);
        source.export_statements(&source.grounds(steps)?, Format::Turtle, out)
    }

    fn picture(&self, _: &Source, _: &Naming) -> Picture {
        self.into()
    }
}
