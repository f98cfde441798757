//! Answers as text for people, and those that are a [`graph`] in their other formats too.

mod description;
pub(crate) mod graph;
mod info;
mod matches;
pub(crate) mod path;
pub(crate) mod proof;
pub(crate) mod reach;
pub(crate) mod solutions;
mod step;
pub(crate) mod table;
mod text;
pub(crate) mod tree;

pub(crate) use description::description;
pub(crate) use info::info;
pub(crate) use matches::matches;
pub(crate) use text::{Palette, counted, printable, printable_lines};
