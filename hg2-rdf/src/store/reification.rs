//! Ties a resource to the statement that it is about: by `rdf:reifies` and a triple term, or by
//! the classic `rdf:subject`, `rdf:predicate` and `rdf:object`.

use super::{Store, TermId, Triple};
use crate::term::Text;
use crate::term::vocabulary::rdf;

pub(crate) struct Reification<'a> {
    store: &'a Store,
    reifies: Option<TermId>,
    parts: [Option<TermId>; 3],
}

impl<'a> Reification<'a> {
    pub(crate) fn of(store: &'a Store) -> Self {
        let parts = [rdf!("subject"), rdf!("predicate"), rdf!("object")].map(|text| store.id(text));
        Self { store, reifies: store.id(rdf!("reifies")), parts }
    }

    pub(crate) fn predicates(&self) -> Vec<TermId> {
        self.parts.into_iter().chain([self.reifies]).flatten().collect()
    }

    /// The statements that `reifier` is about, asserted or not, as far as their terms have ids.
    pub(crate) fn described_by(&self, reifier: TermId) -> Vec<Triple> {
        let values = |predicate: Option<TermId>| {
            predicate.into_iter().flat_map(move |predicate| self.store.objects(reifier, predicate))
        };
        // A classic reifier with two subjects, say, is about no one statement.
        let only = |predicate| {
            let mut values = values(predicate);
            values.next().filter(|_| values.next().is_none())
        };
        let quoted =
            values(self.reifies).filter_map(|term| match Text::of(&self.store.text(term)) {
                Text::Triple(parts) => triple(parts.map(|text| self.store.id(text))),
                _ => None,
            });
        quoted.chain(triple(self.parts.map(only))).collect()
    }
}

fn triple([subject, predicate, object]: [Option<TermId>; 3]) -> Option<Triple> {
    Some(Triple::new(subject?, predicate?, object?))
}
