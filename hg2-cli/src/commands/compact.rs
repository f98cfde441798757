use std::path::PathBuf;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::update::compact;

use crate::args::MemoryArgs;
use crate::exit::{self, Outcome};
use crate::progress;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 load examples/art.ttl -o art.hg2
  hg2 compact art.hg2")]
pub(crate) struct Compact {
    /// The snapshot to compact
    snapshot: PathBuf,
    #[command(flatten)]
    memory: MemoryArgs,
}

impl Compact {
    pub(crate) fn run(self) -> Outcome {
        let source = progress::showing(self.memory.loader(), |it| compact(&self.snapshot, it))?;
        let statements = counted(source.statement_count(), "statement");
        exit::report(format_args!("{}: compacted, with {statements}", self.snapshot.display()));
        Ok(Status::Found)
    }
}
