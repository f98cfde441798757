//! What follows from the statements, and why.
//!
//! [`Loader::infer`](crate::Loader::infer) stores the closure beside the asserted statements.
//! [`Source::why`](crate::Source::why) proves one statement without it.

mod closure;
mod level;
mod proof;
mod rules;
mod why;

pub(crate) use closure::close;
pub use level::Inference;
pub use why::WhyOptions;
