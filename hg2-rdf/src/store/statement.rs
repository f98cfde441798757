//! Statements and patterns, by the ids of their terms.

use hg2_core::read::Stop;
use serde::{Deserialize, Serialize};

/// A term's number in one store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct TermId(pub(crate) u32);

impl TermId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term and its own graph node are one stop, with the term's number.
impl From<TermId> for Stop {
    #[inline]
    fn from(id: TermId) -> Self {
        Self(id.0)
    }
}

impl From<Stop> for TermId {
    #[inline]
    fn from(stop: Stop) -> Self {
        Self(stop.0)
    }
}

/// A statement, whatever graph it is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Triple {
    pub(crate) subject: TermId,
    pub(crate) predicate: TermId,
    pub(crate) object: TermId,
}

impl Triple {
    pub(crate) fn new(subject: TermId, predicate: TermId, object: TermId) -> Self {
        Self { subject, predicate, object }
    }

    pub(crate) fn terms(self) -> [TermId; 3] {
        [self.subject, self.predicate, self.object]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Statement {
    pub(crate) triple: Triple,
    /// `None` is the default graph.
    pub(crate) graph: Option<TermId>,
}

/// The statements that have the given terms. `Pattern::ANY.subject(s).predicate(p)` reads `s p ?`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pattern {
    pub(crate) subject: Option<TermId>,
    pub(crate) predicate: Option<TermId>,
    pub(crate) object: Option<TermId>,
    pub(crate) graph: Option<Option<TermId>>,
}

impl Pattern {
    pub(crate) const ANY: Self = Self { subject: None, predicate: None, object: None, graph: None };

    pub(crate) fn exactly(triple: Triple) -> Self {
        Self::ANY.subject(triple.subject).predicate(triple.predicate).object(triple.object)
    }

    pub(crate) fn subject(self, id: TermId) -> Self {
        Self { subject: Some(id), ..self }
    }

    pub(crate) fn predicate(self, id: TermId) -> Self {
        Self { predicate: Some(id), ..self }
    }

    pub(crate) fn object(self, id: TermId) -> Self {
        Self { object: Some(id), ..self }
    }
}
