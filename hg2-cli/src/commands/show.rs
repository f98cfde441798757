use clap::Args;
use hg2_rdf::answer::Status;

use crate::args::{OutputArgs, ReportFormat, SourceArgs};
use crate::exit::{self, Outcome};
use crate::questions::ShowQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 show examples/art.ttl Guernica")]
pub(crate) struct Show {
    #[command(flatten)]
    question: ShowQuestion,
    #[command(flatten)]
    output: OutputArgs<ReportFormat>,
}

impl Show {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let answer = self.question.ask(&source.open()?)?;
        self.output.format().write(out, &answer, render::description)?;
        exit::notes(&answer.notes);
        Ok(Status::Found)
    }
}
