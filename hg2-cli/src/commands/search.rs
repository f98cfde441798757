use clap::Args;

use super::graph;
use crate::args::{AnswerFormat, Bounds, OutputArgs, SourceArgs};
use crate::exit::Outcome;
use crate::questions::SearchQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 search examples/art.ttl kahlo mural \"new york\"")]
pub(crate) struct Search {
    #[command(flatten)]
    question: SearchQuestion,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

impl Search {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let (source, naming) = (source.open()?, self.question.scope.naming());
        let answer = self.question.ask(&source, &Bounds::default())?;
        graph::write(out, self.output.format(), &answer, &source, &naming, render::tree::ranking)
    }
}
