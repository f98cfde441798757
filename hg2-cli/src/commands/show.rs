use clap::Args;
use hg2_rdf::answer::Status;

use crate::args::{NamingArgs, ReportArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 show examples/art.ttl Guernica")]
pub(crate) struct Show {
    #[command(flatten)]
    source: SourceArgs,
    /// An IRI, a prefixed name, a label or the end of an IRI
    #[arg(help_heading = None)]
    name: String,
    /// List at most N statements with it as subject, N as object and N as predicate
    #[arg(long, value_name = "N", default_value_t = 40, help_heading = None)]
    limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
    #[command(flatten)]
    report: ReportArgs,
}

impl Show {
    pub(crate) fn run(self) -> Outcome {
        let description =
            self.source.open()?.show(&self.name, self.limit, &self.naming.naming())?;
        exit::notes(&description.notes);
        self.report.write(&self.source.path, &description, render::description)?;
        Ok(Status::Found)
    }
}
