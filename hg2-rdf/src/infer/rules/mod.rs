//! The rules, written once. The closure runs them forwards, and a proof backwards.

mod family;
mod index;
mod lists;
mod notation;
mod relevance;
mod rule;
mod table;
mod trivia;

pub(super) use family::{Family, rules};
pub(super) use index::AtomIndex;
pub(super) use relevance::trivia_may_matter;
pub(super) use rule::{Match, Premise, Rule, Slot};
pub(super) use trivia::is_membership;
