//! Deals a file's blocks out to the threads, and adds up their outcomes in the file's order.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::block::{self, Outcome};
use crate::input::batch::Batches;
use crate::input::job::{Findings, Job};
use crate::input::place::{Place, Position};
use crate::input::text::{Blocks, Cut, Stream};
use crate::input::{Fault, Format, ReadError};
use crate::lock::lock;

pub(in crate::input) struct LineFile<'a> {
    job: &'a Job<'a>,
    format: Format,
    /// The blocks and the next one's number. One thread reads and decompresses under this lock
    /// while the others parse.
    blocks: Mutex<Option<(Blocks<'a>, u64)>>,
    ledger: Mutex<Ledger>,
}

/// A block's line numbers are known only once all before it are counted.
#[derive(Default)]
struct Ledger {
    waiting: BTreeMap<u64, Outcome>,
    blocks: u64,
    lines: u64,
    findings: Findings,
    error: Option<ReadError>,
}

impl<'a> LineFile<'a> {
    pub(in crate::input) fn new(
        job: &'a Job<'a>,
        format: Format,
        stream: Stream,
    ) -> Result<Self, ReadError> {
        let blocks = Blocks::new(job, stream, Cut::LineEndOnly);
        let blocks = blocks.map_err(|cause| ReadError::io(&job.name, cause))?;
        Ok(Self { job, format, blocks: Mutex::new(Some((blocks, 0))), ledger: Mutex::default() })
    }

    /// Reads blocks until none is left.
    pub(in crate::input) fn work(&self, batches: &Batches<'_>) {
        let mut block = Vec::new();
        while let Some((number, read)) = self.next(&mut block) {
            let outcome = match read {
                Ok(is_last) => block::read(self.job, self.format, &block, is_last, batches),
                Err(error) => Outcome { error: Some(error), ..Outcome::default() },
            };
            let has_failed = outcome.error.is_some();
            if !lock(&self.ledger).enter(number, outcome) || has_failed {
                // The blocks before this one are all dealt, and may still hold an earlier error.
                *lock(&self.blocks) = None;
                self.job.fail();
            }
        }
    }

    /// Fills `block`, and gives its number and whether it is the last.
    fn next(&self, block: &mut Vec<u8>) -> Option<(u64, Result<bool, ReadError>)> {
        let mut state = lock(&self.blocks);
        let (mut blocks, number) = state.take()?;
        let read = blocks.next(block).map_err(|cause| match ReadError::io(&self.job.name, cause) {
            // A line that is too long is the first of its block.
            ReadError::Invalid { input, fault: fault @ Fault::Limit { .. }, .. } => {
                let start = String::from_utf8_lossy(&block[..block.len().min(400)]);
                ReadError::invalid(&input, Some(Place::new(Position::default(), &start, 0)), fault)
            }
            error => error,
        });
        let read = read.map(|()| blocks.is_done());
        if matches!(read, Ok(false)) {
            *state = Some((blocks, number + 1));
        }
        Some((number, read))
    }

    pub(in crate::input) fn finish(self) -> Result<Findings, ReadError> {
        let ledger = std::mem::take(&mut *lock(&self.ledger));
        ledger.error.map_or(Ok(ledger.findings), Err)
    }
}

impl Ledger {
    /// Tells whether all is well so far.
    fn enter(&mut self, number: u64, outcome: Outcome) -> bool {
        self.waiting.insert(number, outcome);
        while self.error.is_none()
            && let Some(mut outcome) = self.waiting.remove(&self.blocks)
        {
            if let Some(ReadError::Invalid { place: Some(place), .. }) = &mut outcome.error {
                place.line += self.lines;
            }
            outcome.notes.shift(self.lines);
            self.findings.notes.append(outcome.notes);
            self.findings.statements += outcome.statements;
            self.error = outcome.error.or(self.findings.rejects.add(&outcome.rejects).err());
            self.lines += outcome.lines;
            self.blocks += 1;
        }
        self.error.is_none()
    }
}
