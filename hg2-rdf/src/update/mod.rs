//! Durable changes to a snapshot.
//!
//! A [`Transaction`] appends one checksummed record to the snapshot's log, so a small update costs
//! the same on any size of store. [`compact`] folds the log into the indexes, which also happens by
//! itself when the log grows large. Either way, every question is answered as it would be after a
//! fresh load of the same statements.

mod compaction;
mod consequences;
mod error;
mod locked;
mod quads;
mod transaction;

pub use compaction::compact;
pub use error::UpdateError;
#[cfg(feature = "sql")]
pub(crate) use quads::statement;
pub use transaction::{Committed, Transaction};
