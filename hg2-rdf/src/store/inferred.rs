//! What follows from the asserted statements, kept apart from them.

use std::sync::Arc;

use hg2_core::snapshot::{Snapshot, SnapshotError};
use serde::{Deserialize, Serialize};

use super::{Pattern, Roles, Statements, Store, TermId, Triple};
use crate::infer::Inference;

/// The name of the set of inferred statements.
pub(crate) const INFERRED: &str = "inferred";
/// The section that holds its [`Summary`].
pub(crate) const INFERENCE: &str = "inferred.summary";

#[derive(Clone)]
pub(super) struct Inferred {
    summary: Arc<Summary>,
    statements: Statements,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    pub(crate) level: Inference,
    pub(crate) contradictions: Vec<Clash>,
    /// How many resources have too many names to have each statement under all of them.
    pub(crate) crowded: u64,
}

/// A contradiction without its proof, which is found when it is asked for.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Clash {
    pub(crate) rule: String,
    pub(crate) reason: String,
    pub(crate) premises: Vec<Triple>,
}

impl Summary {
    pub(crate) fn new(level: Inference) -> Self {
        Self { level, contradictions: Vec::new(), crowded: 0 }
    }
}

impl Inferred {
    pub(super) fn open(snapshot: &Snapshot, terms: u32) -> Result<Option<Self>, SnapshotError> {
        if snapshot.section(INFERENCE).is_err() {
            return Ok(None);
        }
        let statements = Statements::open(snapshot, INFERRED, terms)?;
        Ok(Some(Self { summary: Arc::new(snapshot.decode(INFERENCE)?), statements }))
    }
}

impl Store {
    /// This store with the inferred sections of `closure` in place of any of its own.
    pub(crate) fn with_closure(mut self, closure: &Snapshot) -> Result<Self, SnapshotError> {
        self.inferred = Inferred::open(closure, self.term_count() as u32)?;
        Ok(self)
    }

    pub(crate) fn summary(&self) -> Option<&Summary> {
        self.inferred.as_ref().map(|inferred| &*inferred.summary)
    }

    /// The rules that the snapshot was closed under, if it was.
    pub(crate) fn inference(&self) -> Option<Inference> {
        self.summary().map(|summary| summary.level)
    }

    /// What follows and is asserted in no graph. It is all in the default graph.
    #[inline]
    pub(crate) fn inferred(&self) -> Option<&Statements> {
        self.inferred.as_ref().map(|inferred| &inferred.statements)
    }

    /// Whether any graph asserts `triple`.
    #[inline]
    pub(crate) fn contains(&self, triple: Triple) -> bool {
        self.matching(Pattern::exactly(triple)).next().is_some()
    }

    /// The first loaded term that does not sort before `text`.
    pub(crate) fn place_of(&self, text: &str) -> TermId {
        self.dictionary.search(text).unwrap_or_else(|place| place)
    }

    /// The terms of `rdf:`, `rdfs:`, `owl:`, `xsd:` and `sh:`.
    pub(crate) fn vocabulary(&self) -> impl Iterator<Item = TermId> {
        let [first, end] =
            ["<http://www.w3.org/", "<http://www.w3.org0"].map(|it| self.place_of(it));
        let new = self.dictionary.len() as u32..self.term_count() as u32;
        let ids = (first.0..end.0).chain(new).map(TermId);
        ids.filter(|&id| self.roles(id).contains(Roles::VOCABULARY))
    }
}
