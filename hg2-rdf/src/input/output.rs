//! One thread's batch, handed on whenever it is full.

use std::{io, mem};

use super::ReadError;
use crate::batch::{Batch, LocalId};

pub(super) struct Output<'a> {
    pub(super) batch: Batch,
    /// Counts the batches handed on. An id is good only while this stays the same.
    pub(super) generation: u64,
    /// Counts the statements, over all batches.
    pub(super) statements: u64,
    batch_bytes: usize,
    sink: &'a (dyn Fn(Batch) -> io::Result<()> + Sync),
}

/// A term's canonical text, in a buffer that is used again. It remembers its id, so a subject is
/// looked up once for all its statements, and enters a batch only as part of one.
#[derive(Default)]
pub(super) struct Spelling {
    text: String,
    id: Option<(u64, LocalId)>,
}

impl Spelling {
    pub(super) fn of(text: &str) -> Self {
        Self { text: text.to_owned(), id: None }
    }

    /// With room for most terms.
    pub(super) fn roomy() -> Self {
        Self { text: String::with_capacity(128), id: None }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Empties it for another term to be written. Left empty, it is the default graph.
    #[inline]
    pub(super) fn rewrite(&mut self) -> &mut String {
        self.id = None;
        self.text.clear();
        &mut self.text
    }
}

impl<'a> Output<'a> {
    pub(super) fn new(
        batch_bytes: usize,
        sink: &'a (dyn Fn(Batch) -> io::Result<()> + Sync),
    ) -> Self {
        let batch_bytes = batch_bytes.min(Batch::MAX_BYTES);
        Self { batch: Batch::new(), generation: 0, statements: 0, batch_bytes, sink }
    }

    /// Adds a statement: subject, predicate, object and graph.
    #[inline]
    pub(super) fn add(&mut self, statement: [&mut Spelling; 4]) -> Result<(), ReadError> {
        let ids = statement.map(|term| match term.id {
            Some((generation, id)) if generation == self.generation => id,
            _ if term.text.is_empty() => Batch::DEFAULT_GRAPH,
            _ => term.id.insert((self.generation, self.batch.intern(term.text.as_bytes()))).1,
        });
        self.push(ids)
    }

    #[inline]
    pub(super) fn push(&mut self, statement: [LocalId; 4]) -> Result<(), ReadError> {
        self.batch.push(statement);
        self.statements += 1;
        if self.batch.bytes() < self.batch_bytes { Ok(()) } else { self.flush() }
    }

    pub(super) fn flush(&mut self) -> Result<(), ReadError> {
        if self.batch.statements().is_empty() {
            return Ok(());
        }
        self.generation += 1;
        (self.sink)(mem::replace(&mut self.batch, Batch::new())).map_err(ReadError::Sink)
    }
}
