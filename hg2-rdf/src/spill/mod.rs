//! Working storage that keeps to a memory budget by spilling to disk.
//!
//! A load writes everything through [`Spool`]s and [`Sorter`]s. With room to spare they never leave
//! memory, so a small load and a huge one are the same pipeline.

mod radix;
mod scratch;
mod sorter;
mod spool;

pub(crate) use scratch::{Scratch, available_memory};
pub(crate) use sorter::Sorter;
pub(crate) use spool::{Shelf, Spool, SpoolReader};
