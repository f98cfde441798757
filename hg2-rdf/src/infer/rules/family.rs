//! The sets of rules, read for one store.

use super::notation::Reader;
use super::rule::Rule;
use super::{lists, table, trivia};
use crate::store::Store;

/// Rules that are used together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Rdfs,
    Trivia,
    Owl,
    OwlTrivia,
    Equality,
    Contradictions,
}

/// Those rules of `families` that can apply to `store`.
pub(crate) fn rules(store: &Store, families: &[Family]) -> Vec<Rule> {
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

pub(super) fn read(reader: &mut Reader<'_>, rows: &[table::Row]) -> Vec<Rule> {
    rows.iter().filter_map(|&[name, reason, text]| reader.rule(name, reason, text)).collect()
}
