//! Goes through one block of whole lines.

use memchr::memchr2;

use super::plain::{Pieces, PlainLines};
use crate::input::batch::{AHEAD, Batch, Batches};
use crate::input::job::Job;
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
    batches: &Batches<'_>,
) -> Outcome {
    let (parser, outcome) = (LineParser::new(job, format), Outcome::default());
    let mut block = Block { job, format, rest: block, is_last, parser, outcome };
    while !block.rest.is_empty() && block.outcome.error.is_none() {
        let filled = batches.fill(|batch| block.fill(batch, batches));
        block.outcome.error = filled.and_then(|()| batches.check()).err();
    }
    block.outcome
}

struct Block<'a, 'j> {
    job: &'j Job<'j>,
    format: Format,
    rest: &'a [u8],
    is_last: bool,
    parser: LineParser<'j>,
    outcome: Outcome,
}

struct Line<'a> {
    text: &'a [u8],
    /// Whether the input may have been cut off in it.
    may_be_cut: bool,
    pieces: Option<Pieces<'a>>,
}

impl<'a> Block<'a, '_> {
    /// Reads lines until the block ends or `batch` is full.
    fn fill(&mut self, batch: &mut Batch, batches: &Batches<'_>) -> Result<(), ReadError> {
        let mut plain = PlainLines::new(self.format == Format::NQuads, &self.job.scope);
        let (mut lines, before) = (Vec::with_capacity(AHEAD), batch.statements().len());
        while !self.rest.is_empty() && !batches.is_full(batch) {
            lines.clear();
            while lines.len() < AHEAD && !self.rest.is_empty() {
                let (text, may_be_cut) = self.next_line();
                lines.push(Line { text, may_be_cut, pieces: plain.cut(text, batch) });
            }
            lines.iter().flat_map(|line| &line.pieces).for_each(|pieces| pieces.prepare(batch));
            for line in &lines {
                match line.pieces.as_ref().and_then(|pieces| plain.read(pieces, batch)) {
                    Some(statement) => batch.push(statement),
                    None => self.parse(line, batch)?,
                }
                self.outcome.lines += 1;
            }
        }
        self.outcome.statements += (batch.statements().len() - before) as u64;
        Ok(())
    }

    #[inline]
    fn next_line(&mut self) -> (&'a [u8], bool) {
        let (line, end) =
            self.rest.split_at(memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len()));
        self.rest = match end {
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => end,
        };
        // An editor may have added a line end since the file was cut.
        (line, end.is_empty() || self.is_last && self.rest.is_empty() && !line.ends_with(b"."))
    }

    fn parse(&mut self, line: &Line<'_>, batch: &mut Batch) -> Result<(), ReadError> {
        let Self { job, parser, outcome, .. } = self;
        match parser.parse(line.text, outcome.lines, line.may_be_cut) {
            Ok(None) => {}
            Ok(Some(_)) => parser.keep(batch, &mut outcome.notes),
            Err(ReadError::Invalid { input, place, fault, .. }) if job.options.skips_errors() => {
                outcome.notes.add_skipped_line(input, place, fault);
                if job.options.rejects.is_some() {
                    outcome.rejects.extend(line.text.iter().chain(b"\n"));
                }
            }
            Err(error) => return Err(error.hinting("--skip-errors drops the lines that are bad")),
        }
        Ok(())
    }
}
