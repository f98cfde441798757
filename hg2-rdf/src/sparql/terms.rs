//! The store's dictionary, and after it the terms that only one query has.

use std::sync::Arc;

use foldhash::HashMap;

use crate::store::dictionary::Cursor;
use crate::store::{Roles, Store, TermId};
use crate::term::Text;

/// Each term has one id, so ids are equal exactly when terms are. An id past the store's matches
/// no statement.
#[derive(Clone)]
pub(super) struct Terms<'a> {
    store: &'a Store,
    texts: Vec<Arc<str>>,
    ids: HashMap<Arc<str>, TermId>,
    bytes: usize,
}

impl<'a> Terms<'a> {
    pub(super) fn new(store: &'a Store) -> Self {
        Self { store, texts: Vec::new(), ids: HashMap::default(), bytes: 0 }
    }

    /// The id of the term with this canonical N-Triples text.
    pub(super) fn id(&mut self, text: &str) -> TermId {
        self.known(text).unwrap_or_else(|| {
            let id = TermId((self.store.term_count() + self.texts.len()) as u32);
            let text = Arc::<str>::from(text);
            self.bytes += text.len() + 80;
            self.texts.push(text.clone());
            self.ids.insert(text, id);
            id
        })
    }

    pub(super) fn known(&self, text: &str) -> Option<TermId> {
        self.ids.get(text).copied().or_else(|| self.store.id(text))
    }

    pub(super) fn text(&self, id: TermId) -> String {
        self.own(id).map_or_else(|| self.store.text(id), Into::into)
    }

    #[inline]
    pub(super) fn read<'t>(&'t self, id: TermId, cursor: &'t mut Cursor) -> &'t str {
        self.own(id).unwrap_or_else(|| self.store.read(id, cursor))
    }

    pub(super) fn is_own(&self, id: TermId) -> bool {
        self.own(id).is_some()
    }

    pub(super) fn is_literal(&self, id: TermId) -> bool {
        match self.own(id) {
            Some(text) => text.starts_with('"'),
            None => self.store.roles(id).contains(Roles::LITERAL),
        }
    }

    /// The triple term with these parts, if RDF allows them in those places.
    pub(super) fn triple_term(&mut self, parts: [TermId; 3]) -> Option<TermId> {
        let [subject, predicate, object] = parts.map(|id| self.text(id));
        is_statement(&subject, &predicate)
            .then(|| self.id(&format!("<<( {subject} {predicate} {object} )>>")))
    }

    /// About how much memory the query's own terms take.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    fn own(&self, id: TermId) -> Option<&str> {
        Some(self.texts.get(id.index().checked_sub(self.store.term_count())?)?)
    }
}

/// Whether RDF allows these two terms to start a statement.
pub(super) fn is_statement(subject: &str, predicate: &str) -> bool {
    is_node(subject) && Text::of(predicate).iri().is_some()
}

/// Whether a term is an IRI or a blank node.
pub(super) fn is_node(text: &str) -> bool {
    matches!(Text::of(text), Text::Iri(_) | Text::Blank(_))
}

/// Whether a statement has the term. Some vocabulary has an id in every store.
pub(super) fn is_used(store: &Store, text: &str) -> bool {
    store.id(text).is_some_and(|id| store.roles(id).contains(Roles::HYPERNODE))
}
