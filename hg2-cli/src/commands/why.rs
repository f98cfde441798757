use clap::Args;

use super::graph;
use crate::args::{AnswerFormat, Bounds, InferenceArg, OutputArgs, SourceArgs};
use crate::exit::Outcome;
use crate::questions::WhyQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 why examples/art.ttl \"Frida Kahlo\" a Person")]
pub(crate) struct Why {
    #[command(flatten)]
    question: WhyQuestion,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

impl Why {
    pub(crate) fn run(self, mut source: SourceArgs) -> Outcome {
        let (question, bounds) = (&self.question, &Bounds::default());
        let (out, format) = (self.output.open(source.files(None))?, self.output.format());
        // Contradictions are found in a closure, and a proof needs none.
        let closure = question.contradictions.then_some(InferenceArg::Owl);
        let rules = std::mem::replace(&mut source.load.infer, closure);
        let (source, naming) = (source.open_quietly()?, question.naming.naming());
        if question.contradictions {
            let answer = question.ask_contradictions(&source, bounds)?;
            graph::write(out, format, &answer, &source, &naming, render::proof::contradictions)
        } else {
            let answer = question.ask(&source, rules, bounds)?;
            graph::write(out, format, &answer, &source, &naming, render::proof::answer)
        }
    }
}
