//! The batches that are being filled.

use std::io;
use std::sync::Mutex;

use super::Batch;
use crate::input::ReadError;
use crate::lock::lock;

pub(crate) type Sink<'a> = &'a (dyn Fn(&mut Batch) -> io::Result<()> + Sync);

/// Lends batches to any thread, and hands each on once it is full.
pub(in crate::input) struct Batches<'a> {
    /// The last one back is the first out, so no more are begun than are filled at once.
    idle: Mutex<Vec<Batch>>,
    pub(super) batch_bytes: usize,
    sink: Sink<'a>,
    /// The sink's failure, until a reader learns of it.
    failure: Mutex<Option<io::Error>>,
}

impl<'a> Batches<'a> {
    pub(in crate::input) fn new(batch_bytes: usize, sink: Sink<'a>) -> Self {
        Self { idle: Mutex::default(), batch_bytes, sink, failure: Mutex::default() }
    }

    /// Lets `add` add to a batch. It should stop soon after that [`is_full`](Self::is_full).
    pub(in crate::input) fn fill<T>(&self, add: impl FnOnce(&mut Batch) -> T) -> T {
        let mut batch = lock(&self.idle).pop().unwrap_or_else(Batch::new);
        let added = add(&mut batch);
        if self.is_full(&batch) {
            self.hand_on(&mut batch);
        }
        lock(&self.idle).push(batch);
        added
    }

    pub(in crate::input) fn is_full(&self, batch: &Batch) -> bool {
        batch.bytes() >= self.batch_bytes
    }

    /// Fails if a batch was lost since the last check.
    pub(in crate::input) fn check(&self) -> Result<(), ReadError> {
        lock(&self.failure).take().map_or(Ok(()), |failure| Err(ReadError::Storage(failure)))
    }

    /// Hands on the batches that nobody is filling. Several threads may share that work.
    pub(in crate::input) fn flush(&self) {
        let next = || lock(&self.idle).pop();
        std::iter::from_fn(next).for_each(|mut batch| self.hand_on(&mut batch));
    }

    fn hand_on(&self, batch: &mut Batch) {
        if !batch.statements().is_empty()
            && let Err(failure) = (self.sink)(batch)
        {
            *lock(&self.failure) = Some(failure);
        }
        batch.clear();
    }
}
