//! Whether a proof could need trivia. They make a search far wider, and seldom help.
//!
//! What follows from trivia is reflexive or ends in a few terms of the vocabulary, unless the data
//! leads on from those, as with `rdfs:Resource rdfs:subClassOf :Thing`. Any doubt counts as a yes.

use super::lists;
use super::notation::Reader;
use super::trivia::vocabulary_in_use;
use crate::infer::Inference;
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::term::vocabulary::{CONCLUDED, owl, rdf, rdfs};

/// To say that a term is one of these gives a rule nothing to work on.
const DECLARATIONS: [&str; 6] = [
    rdf!("Property"),
    rdfs!("Class"),
    owl!("Class"),
    owl!("AnnotationProperty"),
    owl!("DatatypeProperty"),
    owl!("ObjectProperty"),
];

pub(crate) fn trivia_may_matter(store: &Store, level: Inference, goal: Triple) -> bool {
    let known = store.known();
    let is_trivial = |id| occurs_in_trivia(&store.text(id));
    let is_vocabulary = |id| store.roles(id).contains(Roles::VOCABULARY);
    let is_about_trivia = goal.subject == goal.object
        || is_vocabulary(goal.subject)
        || is_trivial(goal.object)
        || store.text(goal.predicate) == rdfs!("member");
    if is_about_trivia {
        return true;
    }

    let is_owl = level == Inference::Owl;
    let listed = if is_owl { lists::members(&mut Reader::new(store)) } else { Vec::new() };
    let is_declaration = |it: &Triple| {
        it.predicate == known.rdf_type && DECLARATIONS.contains(&store.text(it.object).as_str())
    };
    let leads_on = |id| {
        let outgoing = store.triples(Pattern::ANY.subject(id)).filter(|it| !is_declaration(it));
        let incoming = predicates(store, Pattern::ANY.object(id));
        let incoming =
            incoming.filter(|&predicate| is_owl && !known.is_schema_predicate(predicate));
        let mut predicates = outgoing.map(|it| it.predicate).chain(incoming);
        listed.contains(&id)
            || predicates.any(|it| listed.contains(&it) || may_be_schema(store, it))
    };
    vocabulary_in_use(store).any(|(id, text)| occurs_in_trivia(&text) && leads_on(id))
}

/// Every list ends in `rdf:nil`, but that it is a list leads nowhere that `rdf:List` does not.
fn occurs_in_trivia(text: &str) -> bool {
    is_in(rdf!(""), text) && text != rdf!("nil")
        || is_in(rdfs!(""), text)
        || CONCLUDED.contains(&text)
}

/// Whether a rule reads `predicate` as schema, or could turn its statements into some that are.
fn may_be_schema(store: &Store, predicate: TermId) -> bool {
    let is_schema = |id| store.known().is_schema_predicate(id) || is_in(owl!(""), &store.text(id));
    let around = [Pattern::subject, Pattern::object]
        .map(|at| predicates(store, at(Pattern::ANY, predicate)));
    is_schema(predicate) || around.into_iter().flatten().any(is_schema)
}

fn predicates(store: &Store, pattern: Pattern) -> impl Iterator<Item = TermId> {
    let mut matches = store.matching(pattern);
    std::iter::from_fn(move || {
        let predicate = matches.next()?.triple.predicate;
        matches.skip_predicate();
        Some(predicate)
    })
}

fn is_in(namespace: &str, text: &str) -> bool {
    text.starts_with(namespace.trim_end_matches('>'))
}
