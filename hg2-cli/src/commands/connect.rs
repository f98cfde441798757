use std::path::PathBuf;

use clap::Args;
use hg2_rdf::ask::read_names;

use super::graph;
use crate::args::{AnswerFormat, Bounds, OutputArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::questions::ConnectQuestion;
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 connect examples/art.ttl \"Frida Kahlo\" Guernica Braque")]
#[command(mut_arg("name", |it| it.required(false).required_unless_present("names")))]
pub(crate) struct Connect {
    /// Also join the name on each line of this file, or - for standard input
    #[arg(long, value_name = "FILE")]
    names: Option<PathBuf>,
    #[command(flatten)]
    question: ConnectQuestion,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

impl Connect {
    pub(crate) fn run(mut self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(self.names.as_deref()))?;
        if let Some(file) = &self.names {
            let (names, warning) = read_names(source.beside(file)?)?;
            warning.into_iter().for_each(exit::warn);
            self.question.names.extend(names);
        }
        let (source, naming) = (source.open()?, self.question.scope.naming());
        let answer = self.question.ask(&source, &Bounds::default())?;
        graph::write(out, self.output.format(), &answer, &source, &naming, render::tree::connection)
    }
}
