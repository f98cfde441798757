use clap::Args;

use crate::args::{OutputArgs, ReportFormat, SourceArgs};
use crate::exit::Outcome;
use crate::questions::FindQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 find examples/art.ttl kahlo")]
pub(crate) struct Find {
    #[command(flatten)]
    question: FindQuestion,
    #[command(flatten)]
    output: OutputArgs<ReportFormat>,
}

impl Find {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let answer = self.question.ask(&source.open()?)?;
        self.output.format().write(out, &answer, render::matches)?;
        Ok(answer.status)
    }
}
