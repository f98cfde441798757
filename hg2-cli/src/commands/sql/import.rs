use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::input::Format;
use hg2_rdf::sql::{self, Database, Mapping};

use super::{DATABASE, summarise};
use crate::args::MemoryArgs;
use crate::exit::{self, Failure, Outcome};
use crate::output::Output;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 sql import examples/library.sqlite -o library.hg2")]
pub(crate) struct Import {
    #[arg(value_name = "DB", help = DATABASE)]
    database: String,
    /// A snapshot; or an RDF file, if its extension is a format's; or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Write nt, nq, ttl, trig, rdf or jsonld, whatever OUT is called
    #[arg(long)]
    format: Option<Format>,
    /// How every IRI begins [default: http://example.com/base/]
    #[arg(long, value_name = "IRI")]
    base: Option<String>,
    /// How rows become statements [default: direct, but the triples layout is read back]
    #[arg(long, value_enum)]
    mapping: Option<MappingArg>,
    /// Leave out the classes, properties and keys, and the labels of rows
    #[arg(long)]
    no_schema: bool,
    /// Replace the output with a snapshot even if it is not one
    #[arg(long)]
    force: bool,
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
        let file = database.file().unwrap_or(Path::new(""));
        if same_file::is_same_file(file, &self.output).unwrap_or(false) {
            return Err(
                format!("cannot write {}: it is the database", self.output.display()).into()
            );
        }
        let report = match format {
            Some(format) => {
                let mut out = Output::open(Some(&self.output), file)?;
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
        let by_extension = self.output.extension().and_then(|it| it.to_str()?.parse().ok());
        match self.format.or(by_extension) {
            None if self.output == Path::new("-") => Ok(Some(Format::NQuads)),
            None if Format::from_path(&self.output).is_some() => {
                Err("import does not compress; pipe `-o - --format F` to a compressor".into())
            }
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
