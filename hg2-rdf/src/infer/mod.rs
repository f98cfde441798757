//! What follows from the statements, and why.

mod level;

pub use level::Inference;
