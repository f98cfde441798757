//! How many stops are joined.
//!
//! - [`spanning_forest`] joins everything that can be joined, as cheaply as possible.
//! - [`shortest_path_tree`] joins one root to everything, each by a cheapest path.
//! - [`steiner_tree`] joins some stops, as cheaply as possible.
//! - [`group_trees`] joins one stop from each of several groups, in the cheapest few ways.
//!
//! The first two can span millions of stops, so they give a compact [`Forest`] whose legs are
//! cited on demand. An answer that no [`Budget`](crate::Budget) cut short is the same on every
//! run and at any number of threads, and ties go by the view's order of stops and of steps, never
//! by the stops' numbers.
//!
//! A tree is made of steps, and pays for each. So a hyperedge that joins `n` stops of a tree is
//! charged `n - 1` times.

mod answer;
mod forest;
mod groups;
mod hanging;
mod numbering;
mod partition;
mod rooted;
mod sound;
mod spanning;
mod steiner;

pub use answer::{Tree, TreeError};
pub use forest::{Forest, Outline};
pub use groups::{GroupTree, Match, Ranking, group_trees};
pub use rooted::shortest_path_tree;
pub use spanning::spanning_forest;
pub use steiner::{Connection, steiner_tree};
