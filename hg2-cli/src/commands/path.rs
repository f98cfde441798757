use std::collections::BTreeSet;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{self, Legend, PathAnswer, Status};
use hg2_rdf::ask::Select;
use hg2_rdf::input::Format;

use super::{graph, pairs};
use crate::args::{AnswerFormat, Bounds, OutputArgs, SourceArgs};
use crate::exit::{Failure, Outcome};
use crate::output::Output;
use crate::questions::PathQuestion;
use crate::render;
use crate::render::graph::Rendering;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 path examples/art.ttl \"Frida Kahlo\" Guernica -k 3")]
pub(crate) struct Path {
    /// In place of A and B, answer each tab-separated pair in this file, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "to_class"])]
    pairs: Option<PathBuf>,
    #[command(flatten)]
    question: PathQuestion,
    #[command(flatten)]
    output: OutputArgs<AnswerFormat>,
}

impl Path {
    pub(crate) fn run(mut self, source: SourceArgs) -> Outcome {
        if self.pairs.is_some() {
            self.output.text_is("tsv");
        }
        let format = self.output.format();
        let out = self.output.open(source.files(self.pairs.as_deref()))?;
        let report = |flag| format.as_report().ok_or(format!("{flag} is written as text or json"));
        if self.question.select() == Select::Count {
            report("--count")?;
        }
        let Some(file) = &self.pairs else {
            return answer(&self.question, &source.open()?, format, out);
        };
        let (format, list) = (report("--pairs")?, source.beside(file)?);
        let (source, options) = (source.open()?, self.question.options(&Bounds::default()));
        pairs::answer(&source.paths(&options)?, list, format, out)
    }
}

/// Where the format allows, each path is written as it is found, so that none is held.
pub(super) fn answer(
    question: &PathQuestion,
    source: &Source,
    format: AnswerFormat,
    mut out: Output,
) -> Outcome {
    let stream = Stream { question, source };
    let answer = match format {
        AnswerFormat::Text => stream.text(&mut out)?,
        AnswerFormat::Other(Rendering::Json) if question.select() == Select::All => {
            stream.json(&mut out)?
        }
        AnswerFormat::Other(Rendering::Ttl) => stream.turtle(&mut out)?,
        AnswerFormat::Other(rendering) => {
            let answer = question.ask(source, &Bounds::default())?;
            rendering.write(&answer, source, &question.scope.naming(), &mut out)?;
            answer
        }
    };
    graph::conclude(out, format, &answer)
}

/// A question's paths, one at a time. Each way of writing them gives the rest of the answer.
struct Stream<'a> {
    question: &'a PathQuestion,
    source: &'a Source,
}

impl Stream<'_> {
    fn text(&self, out: &mut Output) -> Result<PathAnswer, Failure> {
        let are_many = matches!(self.question.select(), Select::All | Select::Cheapest(_));
        let (mut given, mut length) = (0, None);
        let answer = self.each(|path, legend| {
            given += 1;
            render::path::steps(out, path, legend)?;
            let length = length.insert(render::path::length(path));
            if are_many { writeln!(out, "{length}\n") } else { Ok(()) }
        })?;
        match length.filter(|_| !are_many && answer.status == Status::Found) {
            Some(length) => writeln!(out, "{}", length.through(&answer))?,
            None => writeln!(out, "{}", render::path::verdict(&answer, given))?,
        }
        Ok(answer)
    }

    /// The same object as the whole answer's, with its paths first.
    fn json(&self, out: &mut Output) -> Result<PathAnswer, Failure> {
        const OPENING: &str = "{\"paths\":[";
        let mut separator = OPENING;
        let answer = self.each(|path, _| {
            out.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
            Ok(serde_json::to_writer(&mut *out, path)?)
        })?;
        let mut rest = serde_json::to_value(&answer)?;
        rest.as_object_mut().map(|fields| fields.shift_remove("paths"));
        let opening = if separator == OPENING { OPENING } else { "" };
        writeln!(out, "{opening}],{}", &rest.to_string()[1..])?;
        Ok(answer)
    }

    fn turtle(&self, out: &mut Output) -> Result<PathAnswer, Failure> {
        let mut statements = BTreeSet::new();
        let answer = self.each(|path, _| {
            statements.extend(path.steps.iter().filter_map(|step| step.statement().cloned()));
            Ok(())
        })?;
        self.source.export_statements(&statements, Format::Turtle, out)?;
        Ok(answer)
    }

    /// Stops the search if `write` fails.
    fn each(
        &self,
        mut write: impl FnMut(&answer::Path, &Legend) -> io::Result<()>,
    ) -> Result<PathAnswer, Failure> {
        let (options, mut written) = (self.question.options(&Bounds::default()), Ok(()));
        let finder = self.source.paths(&options)?;
        let answer = finder.each(self.question.start(), self.question.target(), |path, legend| {
            written = write(&path, legend);
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        written?;
        Ok(answer?)
    }
}
