//! From statements to the sections of a snapshot.
//!
//! 1. Each batch that the input layer fills is sealed as a [`run`], with its terms sorted.
//! 2. The runs [`merge`] into the dictionary, which gives every term its id.
//! 3. The statements take those ids in [`renumber`], and are sorted into their [`orders`]. The
//!    passes by subject and by object also find all that [`derived`] keeps.
//! 4. Beside those, the names and the words of the [`texts`] are indexed.
//!
//! Everything passes through [`spill`](crate::spill), and nothing depends on which batch held a
//! statement, so the bytes are the same at any memory budget and on any number of threads.

mod built;
mod derived;
mod literals;
mod merge;
mod meter;
mod orders;
mod pipeline;
mod renumber;
mod row_sorter;
mod run;
mod term_sort;
mod texts;

pub(crate) use built::Built;
pub(crate) use meter::Report;
pub(crate) use pipeline::build;
