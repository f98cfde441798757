//! How two things are related.

mod finder;
mod options;
mod property_path;

pub use finder::{PathFinder, Target};
pub use options::PathOptions;
