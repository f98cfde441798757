//! What holds of everything, and of the RDF and RDFS vocabulary itself.

use super::family::read;
use super::notation::Reader;
use super::rule::Rule;
use super::table;
use crate::store::{Roles, Store, TermId};
use crate::term::vocabulary::{self, rdf};

pub(super) fn rules(reader: &mut Reader<'_>) -> Vec<Rule> {
    let mut axioms: Vec<String> = vocabulary::axioms().map(|terms| terms.join(" ")).collect();
    for (TermId(id), _) in vocabulary_in_use(reader.store).filter(|it| is_membership(&it.1)) {
        axioms.push(format!("#{id} a rdfs:ContainerMembershipProperty"));
        axioms.push(format!("#{id} rdfs:domain rdfs:Resource"));
        axioms.push(format!("#{id} rdfs:range rdfs:Resource"));
    }
    let axiom = |text: &String| reader.rule("axiom", "RDFS itself", &format!("| => {text}"));
    let mut rules: Vec<Rule> = axioms.iter().filter_map(axiom).collect();
    rules.extend(read(reader, table::TRIVIA));
    rules
}

/// Whether `text` is one of `rdf:_1`, `rdf:_2` and so on.
pub(crate) fn is_membership(text: &str) -> bool {
    let number = text.strip_prefix(rdf!("_").trim_end_matches('>'));
    number.and_then(|rest| rest.strip_suffix('>')).is_some_and(|number| {
        number.starts_with(|digit| matches!(digit, '1'..='9'))
            && number.bytes().all(|byte| byte.is_ascii_digit())
    })
}

pub(super) fn vocabulary_in_use(store: &Store) -> impl Iterator<Item = (TermId, String)> {
    let ids = store.starting_with("<http://www.w3.org/");
    let ids = ids.filter(|&id| store.roles(id).contains(Roles::VOCABULARY | Roles::HYPERNODE));
    ids.map(|id| (id, store.text(id)))
}
