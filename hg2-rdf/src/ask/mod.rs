//! Questions and their options.
//!
//! A [`Scope`] says what a search may walk and at what cost. Every kind of search takes one.

mod annotated;
mod browse;
mod connect;
mod error;
mod forest;
mod hubs;
mod layers;
mod lists;
mod lookup;
mod path;
mod reach;
mod scope;
mod search;
mod stream;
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
