//! Questions and their options.
//!
//! The questions are methods of [`Source`](crate::Source). A [`Scope`] says what a search may walk
//! and at what cost, and every kind of search takes one.
//!
//! | About | Ask |
//! |---|---|
//! | Two things | [`path`](crate::Source::path), [`paths`](crate::Source::paths) |
//! | Several | [`connect`](crate::Source::connect) |
//! | Whatever some words may mean | [`search`](crate::Source::search) |
//! | Everything | [`spanning_forest`](crate::Source::spanning_forest) |
//! | What follows from some things together | [`reach`](crate::Source::reach) |

mod browse;
mod connect;
mod error;
mod forest;
mod layers;
mod lists;
mod lookup;
mod path;
mod reach;
mod scope;
mod search;
mod weights;

pub use browse::Completer;
pub use error::{AskError, NameError};
pub use forest::Forest;
pub use hg2_traverse::Cancel;
pub use hg2_traverse::path::{Mode, Select};
pub use layers::Layers;
pub use lists::{PairLine, read_names, read_pairs};
pub use path::{PathFinder, PathOptions, Target};
pub use scope::{Naming, Scope};
pub use search::SearchOptions;
pub use weights::Weighting;
pub(crate) use weights::{KindCosts, is_weight, rarity};
