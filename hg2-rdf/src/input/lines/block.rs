//! Goes through one block of whole lines.

use memchr::memchr2;

use super::plain::PlainLines;
use crate::input::job::Job;
use crate::input::output::Output;
use crate::input::report::Notes;
use crate::input::turtle::LineParser;
use crate::input::{Format, ReadError};

/// What a block held. Its places count lines from the block's start.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) lines: u64,
    pub(super) statements: u64,
    pub(super) notes: Notes,
    pub(super) rejects: Vec<u8>,
    pub(super) error: Option<ReadError>,
}

pub(super) fn read(
    job: &Job<'_>,
    format: Format,
    block: &[u8],
    is_last: bool,
    output: &mut Output<'_>,
) -> Outcome {
    let (mut outcome, before) = (Outcome::default(), output.statements);
    outcome.error = read_lines(job, format, block, is_last, output, &mut outcome).err();
    outcome.statements = output.statements - before;
    outcome
}

fn read_lines(
    job: &Job<'_>,
    format: Format,
    mut block: &[u8],
    is_last: bool,
    output: &mut Output<'_>,
    outcome: &mut Outcome,
) -> Result<(), ReadError> {
    let mut plain = PlainLines::new(format == Format::NQuads, &job.scope);
    let mut parser = LineParser::new(job, format);
    while !block.is_empty() {
        let (line, rest) = block.split_at(memchr2(b'\n', b'\r', block).unwrap_or(block.len()));
        block = match rest {
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => rest,
        };
        if let Some(statement) = plain.read(line, output) {
            output.push(statement)?;
        } else {
            // An editor may have added a line end since the file was cut.
            let may_be_cut =
                rest.is_empty() || is_last && block.is_empty() && !line.ends_with(b".");
            match parser.parse(line, outcome.lines, may_be_cut) {
                Ok(None) => {}
                Ok(Some(_)) => parser.keep(output, &mut outcome.notes)?,
                Err(ReadError::Invalid { input, place, fault, .. })
                    if job.options.skips_errors() =>
                {
                    outcome.notes.add_skipped_line(input, place, fault);
                    if job.options.rejects.is_some() {
                        outcome.rejects.extend(line.iter().chain(b"\n"));
                    }
                }
                Err(error) => {
                    return Err(error.hinting("--skip-errors drops the lines that are bad"));
                }
            }
        }
        outcome.lines += 1;
    }
    Ok(())
}
