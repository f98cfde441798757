//! What follows from the asserted statements, kept apart from them.

use hg2_core::snapshot::{Snapshot, SnapshotError};

use super::Statements;
use crate::infer::Inference;

/// The name of the set of inferred statements.
pub(crate) const INFERRED: &str = "inferred";
/// The section that says by which rules.
pub(crate) const INFERENCE: &str = "inferred.level";

#[derive(Clone)]
pub(super) struct Inferred {
    pub(super) level: Inference,
    pub(super) statements: Statements,
}

impl Inferred {
    pub(super) fn open(snapshot: &Snapshot, terms: u32) -> Result<Option<Self>, SnapshotError> {
        if !snapshot.sections().any(|(name, _)| name == INFERENCE) {
            return Ok(None);
        }
        let statements = Statements::open(snapshot, INFERRED, terms)?;
        Ok(Some(Self { level: snapshot.decode(INFERENCE)?, statements }))
    }
}
