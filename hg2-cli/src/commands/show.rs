use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{Description, Status};
use hg2_rdf::ask::AskError;

use crate::args::{NamingArgs, ReportArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 show examples/art.ttl Guernica")]
pub(crate) struct Show {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    question: ShowArgs,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(Args)]
pub(crate) struct ShowArgs {
    /// An IRI, a prefixed name, a label or the end of an IRI
    #[arg(help_heading = None)]
    name: String,
    /// List at most N statements with it as subject, N as object and N as predicate
    #[arg(long, value_name = "N", default_value_t = 40, help_heading = None)]
    pub(crate) limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl ShowArgs {
    pub(crate) fn ask(&self, source: &Source) -> Result<Description, AskError> {
        source.show(&self.name, self.limit, &self.naming.naming())
    }
}

impl Show {
    pub(crate) fn run(self) -> Outcome {
        let description = self.question.ask(&self.source.open()?)?;
        exit::notes(&description.notes);
        self.report.write(&self.source.path, &description, render::description)?;
        Ok(Status::Found)
    }
}
