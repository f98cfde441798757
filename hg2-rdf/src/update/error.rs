//! What can go wrong in an update.

use std::path::PathBuf;

use hg2_core::snapshot::SnapshotError;

use crate::LoadError;
use crate::ask::AskError;

/// Why a snapshot was not changed. It then holds what it held before.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum UpdateError {
    /// The file cannot be opened or written, or is no sound snapshot of RDF.
    #[error("cannot update {}: {cause}{}", .path.display(), hint(.cause))]
    #[non_exhaustive]
    Snapshot {
        /// The file.
        path: PathBuf,
        /// What is wrong.
        cause: SnapshotError,
    },
    /// The source holds no RDF.
    #[error(transparent)]
    Source(#[from] AskError),
    /// A statement is not valid RDF.
    #[error("cannot insert {statement}: {problem}")]
    #[non_exhaustive]
    Invalid {
        /// The statement, as in N-Quads.
        statement: String,
        /// What is wrong with it.
        problem: String,
    },
    /// The indexes, or what is inferred, could not be built again.
    #[error(transparent)]
    Rebuild(#[from] LoadError),
}

fn hint(cause: &SnapshotError) -> &'static str {
    match cause {
        SnapshotError::NotASnapshot => "; `hg2 load` makes one",
        _ => "",
    }
}
