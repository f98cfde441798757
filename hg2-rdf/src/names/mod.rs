//! From what people type to terms, and from terms to what people read.

mod caption;
mod nearest;
mod resolve;
pub(crate) mod words;

pub(crate) use resolve::Wanted;

use crate::ask::Naming;
use crate::store::Store;

/// The names of one store, under one user's preferences.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    pub(crate) store: &'a Store,
    pub(crate) naming: &'a Naming,
}
