//! The cheapest trees that touch each of several groups (group Steiner trees).
//!
//! A `table` says what it costs to join a stop to each set of groups. It grows outwards from the
//! matches only to about half the cost of the answers, since every tree has a centre. From the
//! centres, `unfold` lists the trees in order of cost, with the table as its guide.

mod candidate;
mod search;
mod table;
mod unfold;

pub use search::{GroupTree, Match, Ranking, group_trees};
