//! From a word that someone typed to the resources that it may mean.
//!
//! A [`phrase`] says how well a text fits. Each kind of source then lists its [`hits`], with a
//! penalty for each: [`rdf`] by its word index. If there are none, [`spelling`] suggests others.

mod hits;
mod phrase;
mod rdf;
mod spelling;

pub(crate) use hits::{Hit, Hits, Worded};
pub(crate) use phrase::Phrase;
pub(crate) use spelling::Speller;
