//! Answers as text for people.

mod description;
pub(crate) mod path;
mod picture;
pub(crate) mod proof;
pub(crate) mod reach;
pub(crate) mod solutions;
mod step;
pub(crate) mod table;
mod text;
pub(crate) mod tree;

pub(crate) use description::description;
pub(crate) use picture::picture;
pub(crate) use text::{Palette, counted, printable, printable_lines};
