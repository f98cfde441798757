//! From what people type to terms, and from terms to what people read.
//!
//! [`resolve`] finds the one term that a name means, and [`nearest`] those of some [`likeness`] to
//! it. [`words`] finds all that a word of a search may stand for. [`caption`] goes the other way,
//! with an [`expression`] for a blank node of OWL's.

mod caption;
mod expression;
mod likeness;
mod nearest;
mod resolve;
pub(crate) mod words;

pub(crate) use likeness::{Likeness, Sought, best_first, runs};
pub(crate) use resolve::Wanted;

use crate::ask::Naming;
use crate::store::Store;

/// The names of one store, under one user's preferences.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub(crate) store: &'a Store,
    pub(crate) naming: &'a Naming,
}
