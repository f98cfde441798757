use std::path::PathBuf;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::input::Format;

use crate::args::SourceArgs;
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 export examples/art.ttl --format nt")]
pub(crate) struct Export {
    /// nt, nq, ttl, trig, rdf or jsonld [default: by the extension of FILE, or else nq]
    #[arg(long)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    source: SourceArgs,
}

impl Export {
    pub(crate) fn run(self) -> Outcome {
        let mut out = Output::open(self.output.as_deref(), &self.source.path)?;
        let by_extension = || self.output.as_ref()?.extension()?.to_str()?.parse().ok();
        let format = self.format.or_else(by_extension).unwrap_or(Format::NQuads);
        let exported = self.source.open()?.export(format, &mut out)?;
        out.finish()?;
        if exported.graphs_merged > 0 {
            let graphs = counted(exported.graphs_merged, "named graph");
            exit::warn(format_args!(
                "merged {graphs} into one; nq, trig and jsonld keep them apart"
            ));
        }
        Ok(Status::Found)
    }
}
