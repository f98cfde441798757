use clap::Args;
use hg2_rdf::answer::Status;

use crate::args::{OutputArgs, ReportFormat, SourceArgs};
use crate::exit::Outcome;
use crate::questions::InfoQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 info examples/art.ttl")]
pub(crate) struct Info {
    #[command(flatten)]
    question: InfoQuestion,
    #[command(flatten)]
    output: OutputArgs<ReportFormat>,
}

impl Info {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let answer = self.question.ask(&source.open()?)?;
        self.output.format().write(out, &answer, render::info)?;
        Ok(Status::Found)
    }
}
