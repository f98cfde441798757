use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use hg2_rdf::answer::Status;
use indicatif::{HumanBytes, HumanCount};

use crate::args::{LoadArgs, heading, input};
use crate::exit::{self, Outcome};
use crate::extension;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 load examples/art.ttl -o art.hg2")]
pub(crate) struct Load {
    /// RDF files or folders, plain or compressed, or - for standard input; or one HIF file or snapshot
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The snapshot to write
    #[arg(short, long, value_name = "SNAPSHOT", help_heading = heading::OUTPUT)]
    output: PathBuf,
    /// Write the output even if it is an input, or is no snapshot by its content or its name
    #[arg(long, help_heading = heading::OUTPUT)]
    force: bool,
    /// Leave out the word index, which each search then builds in memory
    #[arg(long, help_heading = heading::OUTPUT)]
    no_words: bool,
    #[command(flatten)]
    load: LoadArgs,
}

impl Load {
    pub(crate) fn run(self) -> Outcome {
        if self.output == Path::new("-") {
            return Err("a snapshot is written to a file, and not to standard output".into());
        } else if !self.force {
            extension::require_snapshot(&self.output)?;
        }
        let (start, inputs) = (Instant::now(), self.files.iter().map(|file| input(file)));
        let source = self.load.run(inputs.collect(), |loader, inputs| {
            loader.clone().force(self.force).words(!self.no_words).save(inputs, &self.output)
        })?;
        self.load.report_closure(&source);
        let inferred =
            source.closure().map(|it| format!(" and {} inferred", HumanCount(it.inferred)));
        exit::report(format_args!(
            "{}: {}{}, {}, in {:.1} s",
            self.output.display(),
            counted(source.statement_count(), "statement"),
            inferred.unwrap_or_default(),
            HumanBytes(self.output.metadata()?.len()),
            start.elapsed().as_secs_f64(),
        ));
        Ok(Status::Found)
    }
}
