//! What holds of everything, and of the RDF and RDFS vocabulary itself.

use super::notation::Reader;
use super::rule::Rule;
use super::table;
use crate::infer::Inference;
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::term::vocabulary::{self, CONCLUDED, rdf, rdfs};

pub(super) fn rules(reader: &mut Reader<'_>) -> Vec<Rule> {
    let mut axioms: Vec<String> = vocabulary::axioms().map(|terms| terms.join(" ")).collect();
    for (TermId(id), _) in vocabulary_in_use(reader.store).filter(|it| is_membership(&it.1)) {
        axioms.push(format!("#{id} a rdfs:ContainerMembershipProperty"));
        axioms.push(format!("#{id} rdfs:domain rdfs:Resource"));
        axioms.push(format!("#{id} rdfs:range rdfs:Resource"));
    }
    let axiom = |text: &String| reader.rule("axiom", "RDFS itself", &format!("| => {text}"));
    let mut rules: Vec<Rule> = axioms.iter().filter_map(axiom).collect();
    rules.extend(super::read(reader, table::TRIVIA));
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

/// Whether a proof of `goal` could need trivia, which make a search much wider.
///
/// What follows from trivia is reflexive or ends in the vocabulary, unless the data leads on from
/// there, as with `rdfs:Resource rdfs:subClassOf :Thing`.
pub(crate) fn may_matter(store: &Store, level: Inference, goal: Triple) -> bool {
    let is_vocabulary = |id| store.roles(id).contains(Roles::VOCABULARY);
    let leads_on = |id| {
        let is_beyond_rdfs = |triple: Triple| !store.known().is_schema_predicate(triple.predicate);
        store.triples(Pattern::ANY.subject(id)).next().is_some()
            || level == Inference::Owl && store.triples(Pattern::ANY.object(id)).any(is_beyond_rdfs)
    };
    goal.subject == goal.object
        || is_vocabulary(goal.subject)
        || is_vocabulary(goal.object)
        || is_vocabulary(goal.predicate) && !store.known().is_schema_predicate(goal.predicate)
        || vocabulary_in_use(store).any(|(id, text)| occurs_in_trivia(&text) && leads_on(id))
}

/// Every list ends in `rdf:nil`, but that it is a list leads nowhere that `rdf:List` does not.
fn occurs_in_trivia(text: &str) -> bool {
    let is_in = |namespace: &str| text.starts_with(namespace.trim_end_matches('>'));
    is_in(rdf!("")) && text != rdf!("nil") || is_in(rdfs!("")) || CONCLUDED.contains(&text)
}

fn vocabulary_in_use(store: &Store) -> impl Iterator<Item = (TermId, String)> {
    let ids = store.starting_with("<http://www.w3.org/");
    let ids = ids.filter(|&id| store.roles(id).contains(Roles::VOCABULARY | Roles::HYPERNODE));
    ids.map(|id| (id, store.text(id)))
}
