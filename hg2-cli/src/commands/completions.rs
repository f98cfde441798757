use std::io::Write;
use std::path::Path;

use clap::{Args, CommandFactory};
use clap_complete::Shell;
use hg2_rdf::answer::Status;

use crate::Cli;
use crate::exit::Outcome;
use crate::output::Output;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 completions bash")]
pub(crate) struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Outcome {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "hg2", &mut script);
        let mut out = Output::open(None, Path::new(""))?;
        out.write_all(&script)?;
        out.finish()?;
        Ok(Status::Found)
    }
}
