//! The rules, written once. The closure runs them forwards, and a proof backwards.

mod index;
mod lists;
mod notation;
mod relevance;
mod rule;
mod table;
mod trivia;

pub(super) use index::AtomIndex;
use notation::Reader;
pub(super) use relevance::trivia_may_matter;
pub(super) use rule::{Match, Premise, Rule, Slot};
pub(super) use trivia::is_membership;

use crate::store::Store;

/// Rules that are used together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Rdfs,
    Trivia,
    Owl,
    OwlTrivia,
    Equality,
    Contradictions,
}

/// Those rules of `families` that can apply to `store`.
pub(super) fn rules(store: &Store, families: &[Family]) -> Vec<Rule> {
    let reader = &mut Reader::new(store);
    let of = |family: &Family| match family {
        Family::Rdfs => read(reader, table::RDFS),
        Family::Trivia => trivia::rules(reader),
        Family::Owl => [read(reader, table::OWL), lists::derivations(reader)].concat(),
        Family::OwlTrivia => read(reader, table::OWL_TRIVIA),
        Family::Equality => read(reader, table::EQUALITY),
        Family::Contradictions => {
            [read(reader, table::CONTRADICTIONS), lists::contradictions(reader)].concat()
        }
    };
    families.iter().flat_map(of).collect()
}

fn read(reader: &mut Reader<'_>, rows: &[table::Row]) -> Vec<Rule> {
    rows.iter().filter_map(|&[name, reason, text]| reader.rule(name, reason, text)).collect()
}
