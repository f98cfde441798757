//! What reading hands on: some statements at a time, over their own small dictionary.
//!
//! A thread borrows a [`Batch`] from the [`Batches`] to fill it. A parser that reads alone writes
//! to an [`Output`] instead, which leaves the look-ups to idle threads.

mod interned;
mod output;
mod pool;
mod table;

pub(super) use interned::{AHEAD, Key};
pub(crate) use interned::{Batch, LocalId, Record};
pub(super) use output::{Output, Spelling};
pub(super) use pool::{Batches, Sink};
