//! What follows from the statements, and why.
//!
//! [`Loader::infer`](crate::Loader::infer) stores the closure beside the asserted statements.
//! [`Source::why`](crate::Source::why) proves one statement without it, and
//! [`Source::entails`](crate::Source::entails) decides whether a whole graph follows.

mod closure;
mod entailment;
mod level;
mod proof;
mod rules;

pub(crate) use closure::close;
pub use entailment::{Entailed, Entailment, EntailmentError, Regime};
pub use level::Inference;
pub use proof::WhyOptions;
