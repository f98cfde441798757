use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::input::Format;
use hg2_rdf::sql::{self, Database, Mapping};

use super::{DATABASE, summarise};
use crate::args::{MemoryArgs, heading};
use crate::exit::{self, Failure, Outcome};
use crate::extension;
use crate::output::Output;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 sql import examples/library.sqlite -o library.hg2")]
pub(crate) struct Import {
    #[arg(value_name = "DB", help = DATABASE)]
    database: String,
    /// How rows become statements [default: direct, but the triples layout is read back]
    #[arg(long, value_enum)]
    mapping: Option<MappingArg>,
    /// Leave out the classes, properties and keys, and the labels of rows
    #[arg(long)]
    no_schema: bool,
    /// nt, nq, ttl, trig, rdf or jsonld [default: by the extension of the output, or else a
    /// snapshot; for standard output nq]
    #[arg(long, help_heading = heading::OUTPUT)]
    format: Option<Format>,
    /// The snapshot or the RDF file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: PathBuf,
    /// Write a snapshot even if the output is none by its content or its name
    #[arg(long, help_heading = heading::OUTPUT)]
    force: bool,
    /// Begin every IRI with this [default: http://example.com/base/]
    #[arg(long, value_name = "IRI", help_heading = heading::LOADING)]
    base: Option<String>,
    #[command(flatten)]
    memory: MemoryArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum MappingArg {
    /// The W3C Direct Mapping
    Direct,
    /// No blank nodes, and the empty string for a NULL
    #[value(name = "map2rdf")]
    Map2Rdf,
    /// A bridge table is one predicate, and keys give no literals
    Compact,
}

impl Import {
    pub(crate) fn run(self) -> Outcome {
        let import = sql::ImportOptions::default().schema(!self.no_schema);
        let import = self.base.iter().fold(import, sql::ImportOptions::base);
        let import =
            self.mapping.map(Mapping::from).into_iter().fold(import, sql::ImportOptions::mapping);
        let (format, mut database) = (self.format()?, Database::open(&self.database)?);
        let report = match format {
            Some(_) if self.force || self.memory != MemoryArgs::default() => {
                return Err("--force, --memory and --temp-dir go only with a snapshot".into());
            }
            Some(format) => {
                let mut out = Output::open(Some(&self.output), database.file())?;
                let report = database.import_text(&import, format, &mut out)?;
                out.finish()?;
                report
            }
            None => database.import_snapshot(
                &import,
                &self.memory.loader().force(self.force),
                &self.output,
            )?,
        };
        let [statements, rows] = summarise(&report);
        exit::report(format_args!("{statements} from {rows}"));
        Ok(Status::Found)
    }

    /// Nothing for a snapshot.
    fn format(&self) -> Result<Option<Format>, Failure> {
        let by_extension = extension::of(&self.output).and_then(|it| it.parse().ok());
        match self.format.or(by_extension) {
            None if self.output == Path::new("-") => Ok(Some(Format::NQuads)),
            None if !self.force => Ok(extension::require_snapshot(&self.output).map(|()| None)?),
            format => Ok(format),
        }
    }
}

impl From<MappingArg> for Mapping {
    fn from(mapping: MappingArg) -> Self {
        match mapping {
            MappingArg::Direct => Self::Direct,
            MappingArg::Map2Rdf => Self::Map2Rdf,
            MappingArg::Compact => Self::Compact,
        }
    }
}
