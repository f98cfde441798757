//! How two things are related. The [`finder`] reads the names and spells the answer out, and
//! between the two it runs a [`search`].

mod batch;
mod finder;
mod options;
mod property_path;
mod search;

pub use finder::{PathFinder, Target};
pub use options::PathOptions;
