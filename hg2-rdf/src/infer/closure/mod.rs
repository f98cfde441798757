//! Everything that follows.
//!
//! A [`sweep`] closes G and passes over H in parallel, which for most data is the whole of RDFS.
//! Whatever is left, and all of OWL, goes to a general [`saturation`] that starts from its result.

mod aliases;
mod contradictions;
mod facts;
mod grouping;
mod hierarchy;
mod packing;
mod room;
mod saturation;
mod stages;
mod sweep;

pub(super) use facts::Facts;
pub(crate) use stages::close;
pub(super) use stages::{close_with_trivia, has};
