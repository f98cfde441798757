//! The updates that wait in a snapshot's log, laid over its sections.
//!
//! Each record of the log is a [`Change`]. It carries what follows from its statements too, so
//! opening a snapshot only replays the records and looks nothing up. New [`terms`] get the next
//! ids, and a place in the order of text, so that [`edits`] merge into the indexes' rows just where
//! a fresh load would have put them.

mod change;
mod edits;
mod replay;
mod terms;

pub(crate) use change::{Change, NewTerm, TermState};
pub(super) use edits::Patch;
pub(super) use replay::Overlay;
