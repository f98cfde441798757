//! From statements to the sections of a snapshot.
//!
//! 1. Each batch that the input layer fills is sealed as a [`run`], with its terms sorted.
//! 2. The runs [`merge`] into the dictionary, which gives every term its id.
//! 3. The statements are sorted by those ids into their [`orders`], and the first pass also finds
//!    all that [`derived`] keeps: roles, degrees and links.
//! 4. The names and the words are indexed.
//!
//! Everything passes through [`spill`](crate::spill), and nothing depends on which batch held a
//! statement, so the bytes are the same at any memory budget and on any number of threads.

mod derived;
mod literals;
mod merge;
pub(crate) mod orders;
mod pipeline;
mod run;
mod term_sort;

pub(crate) use pipeline::{Built, build};
