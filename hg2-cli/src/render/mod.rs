//! Answers as text for people.

mod description;
pub(crate) mod path;
mod step;
mod text;

pub(crate) use description::description;
pub(crate) use text::{Palette, counted, printable, printable_lines};
