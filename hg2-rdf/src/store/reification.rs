//! Ties a resource to the statement that it is about: by `rdf:reifies` and a triple term, or by
//! the classic `rdf:subject`, `rdf:predicate` and `rdf:object`.
//!
//! A statement that is only quoted may have terms with no id, so statements are given as text.

use hg2_core::read::Stop;

use super::{Pattern, Store, TermId, Triple};
use crate::answer::Annotation;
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

    /// Whether the store quotes any statement.
    pub(crate) fn is_used(&self) -> bool {
        self.parts[0].is_some_and(|id| self.store.predicates().contains(&id))
            || self.store.starting_with("<<( ").next().is_some()
    }

    /// The statements that `reifier` is about, asserted or not, as far as their terms have ids.
    pub(crate) fn described_by(&self, reifier: TermId) -> Vec<Triple> {
        let ids = |statement: [String; 3]| {
            let [subject, predicate, object] = statement.map(|text| self.store.id(&text));
            Some(Triple::new(subject?, predicate?, object?))
        };
        self.quoted_by(reifier).filter_map(ids).collect()
    }

    /// The statements that `reifier` is about.
    pub(crate) fn quoted_by(&self, reifier: TermId) -> impl Iterator<Item = [String; 3]> {
        let terms = self.values(reifier, self.reifies).filter_map(|term| self.inside(term));
        terms.chain(self.classic(reifier).map(|triple| self.store.texts(triple)))
    }

    /// The quoted statements that have `id` as their subject, or as a classic reifier's object.
    pub(crate) fn quoting(&self, id: TermId) -> impl Iterator<Item = [String; 3]> {
        let terms = self.store.starting_with(&format!("<<( {} ", self.store.text(id)));
        let mut terms: Vec<_> = terms.filter(|&term| self.is_stated(term)).collect();
        // An update adds its own terms at the end.
        terms.sort_by_key(|&term| self.store.order_of(term));
        let ends = [self.parts[0], self.parts[2]].into_iter().flatten();
        let reifiers = ends.flat_map(move |end| self.store.subjects(end, id));
        let classic = reifiers.filter_map(|reifier| Some(self.store.texts(self.classic(reifier)?)));
        terms.into_iter().filter_map(|term| self.inside(term)).chain(classic)
    }

    /// All that stands for `statement`, its own triple term included.
    pub(crate) fn reifiers(&self, statement: &[String; 3]) -> Vec<TermId> {
        let (store, mut found) = (self.store, Vec::new());
        let term = store.id(&format!("<<( {} )>>", statement.join(" ")));
        if let Some(term) = term.filter(|&term| self.is_stated(term)) {
            found.push(term);
            found.extend(self.reifies.into_iter().flat_map(|id| store.subjects(id, term)));
        }
        let ids = statement.each_ref().map(|text| store.id(text));
        let having = |at: usize| Some(Pattern::ANY.predicate(self.parts[at]?).object(ids[at]?));
        let rarer = [having(0), having(2)].into_iter().flatten();
        if let Some(pattern) = rarer.min_by_key(|&pattern| store.matching(pattern).bound()) {
            let fits = |&id: &_| self.classic(id).is_some_and(|it| it.terms().map(Some) == ids);
            found.extend(store.triples(pattern).map(|triple| triple.subject).filter(fits));
        }
        found.sort_by(|&a, &b| store.compare(a, b));
        found.dedup();
        found
    }

    /// What is said of `reifiers`, besides what ties them to their statement.
    pub(crate) fn annotations(
        &self,
        reifiers: &[TermId],
        mention: &mut dyn FnMut(Stop) -> String,
    ) -> Vec<Annotation> {
        let (store, ties) = (self.store, self.predicates());
        let kind = (store.known().rdf_type, store.id(rdf!("Statement")));
        let is_tie =
            |it: &Triple| ties.contains(&it.predicate) || (it.predicate, Some(it.object)) == kind;
        let mut found = Vec::new();
        for &id in reifiers {
            let said =
                [Pattern::subject, Pattern::object].map(|at| store.triples(at(Pattern::ANY, id)));
            for triple in said.into_iter().flatten().filter(|triple| !is_tie(triple)) {
                let reversed = triple.subject != id;
                let other = if reversed { triple.subject } else { triple.object };
                let [reifier, property, value] =
                    [id, triple.predicate, other].map(|id| mention(id.into()));
                found.push(Annotation { reifier, property, value, reversed });
            }
        }
        found
    }

    /// A classic reifier with two subjects, say, is about no one statement.
    fn classic(&self, reifier: TermId) -> Option<Triple> {
        let [subject, predicate, object] = self.parts.map(|part| {
            let mut values = self.values(reifier, part);
            values.next().filter(|_| values.next().is_none())
        });
        Some(Triple::new(subject?, predicate?, object?))
    }

    /// An update leaves a term that it removes in the dictionary.
    fn is_stated(&self, term: TermId) -> bool {
        !self.store.roles(term).is_empty()
    }

    fn inside(&self, term: TermId) -> Option<[String; 3]> {
        match Text::of(&self.store.text(term)) {
            Text::Triple(parts) => Some(parts.map(String::from)),
            _ => None,
        }
    }

    fn values(&self, of: TermId, predicate: Option<TermId>) -> impl Iterator<Item = TermId> {
        predicate.into_iter().flat_map(move |predicate| self.store.objects(of, predicate))
    }
}
