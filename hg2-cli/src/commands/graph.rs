//! How each command whose answer is a graph writes it, and ends.

use std::io;

use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::ask::Naming;

use crate::args::AnswerFormat;
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::graph::{Ending, Graph};

/// Writes an answer that is held whole. `text` renders it for people.
pub(super) fn write<A: Graph>(
    mut out: Output,
    format: AnswerFormat,
    answer: &A,
    source: &Source,
    naming: &Naming,
    text: fn(&mut Output, &A) -> io::Result<()>,
) -> Outcome {
    match format {
        AnswerFormat::Text => text(&mut out, answer)?,
        AnswerFormat::Other(rendering) => rendering.write(answer, source, naming, &mut out)?,
    }
    conclude(out, format, answer)
}

/// Finishes the output, and says on standard error what its format had no room for.
pub(super) fn conclude(out: Output, format: AnswerFormat, answer: &impl Graph) -> Outcome {
    out.finish()?;
    let Ending { status, notes, verdict } = answer.ending();
    exit::notes(&notes);
    if status != Status::Found && format.as_report().is_none() {
        exit::report(verdict);
    }
    Ok(status)
}
