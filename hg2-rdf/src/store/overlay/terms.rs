//! The terms that the dictionary lacks.

use foldhash::HashMap;

use super::NewTerm;
use crate::store::TermId;

pub(in crate::store) struct NewTerms {
    /// The id of the first.
    first: u32,
    texts: Vec<String>,
    ids: HashMap<String, TermId>,
    keys: Vec<u64>,
}

impl NewTerms {
    pub(super) fn new(first: u32, terms: Vec<&NewTerm>) -> Self {
        let mut in_order: Vec<usize> = (0..terms.len()).collect();
        in_order.sort_unstable_by_key(|&at| (terms[at].place, &terms[at].text));
        let mut keys = vec![0; terms.len()];
        for (at, rank) in in_order.into_iter().zip(1..) {
            keys[at] = u64::from(terms[at].place) << 32 | rank;
        }
        let texts: Vec<String> = terms.iter().map(|term| term.text.clone()).collect();
        let ids = texts.iter().cloned().zip((first..).map(TermId)).collect();
        Self { first, texts, ids, keys }
    }

    pub(in crate::store) fn len(&self) -> usize {
        self.texts.len()
    }

    pub(in crate::store) fn iter(&self) -> impl Iterator<Item = (TermId, &str)> {
        (self.first..).map(TermId).zip(self.texts.iter().map(String::as_str))
    }

    pub(in crate::store) fn id(&self, text: &str) -> Option<TermId> {
        self.ids.get(text).copied()
    }

    pub(in crate::store) fn text(&self, id: TermId) -> Option<&str> {
        self.texts.get(id.0.checked_sub(self.first)? as usize).map(String::as_str)
    }

    /// A number above zero that sorts as the term's text does, whether it is new or not.
    #[inline]
    pub(in crate::store) fn key(&self, id: TermId) -> u64 {
        let new = id.0.checked_sub(self.first).and_then(|at| self.keys.get(at as usize));
        new.copied().unwrap_or(u64::from(id.0) << 32 | u64::from(u32::MAX))
    }
}
