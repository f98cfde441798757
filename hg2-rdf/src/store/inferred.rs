//! What follows from the asserted statements, kept apart from them.

use std::sync::Arc;

use hg2_core::snapshot::{Snapshot, SnapshotError};
use serde::{Deserialize, Serialize};

use super::{Pattern, Statements, Store, Triple};
use crate::answer::Closure;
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

    pub(crate) fn closure(&self) -> Option<Closure> {
        let Inferred { summary, statements } = self.inferred.as_ref()?;
        Some(Closure {
            inference: summary.level,
            inferred: statements.len() as u64,
            contradictions: summary.contradictions.len() as u64,
            crowded: summary.crowded,
        })
    }

    /// What follows and is asserted in no graph. It is all in the default graph.
    #[inline]
    pub(crate) fn inferred(&self) -> Option<&Statements> {
        self.inferred.as_ref().map(|inferred| &inferred.statements)
    }

    /// Whether `triple` is stored as inferred.
    pub(crate) fn infers(&self, triple: Triple) -> bool {
        self.inferred().is_some_and(|it| it.matching(Pattern::exactly(triple)).next().is_some())
    }
}
