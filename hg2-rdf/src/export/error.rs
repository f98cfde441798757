use std::io;

use hg2_core::snapshot::SnapshotError;

use crate::ask::AskError;

/// Why statements could not be given back.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The source has no statements to give.
    #[error(transparent)]
    Source(#[from] AskError),
    /// The snapshot is damaged.
    #[error(transparent)]
    Snapshot(#[from] SnapshotError),
    /// The format has no way to write a statement.
    #[error("cannot write {statement} in this format: {reason}; N-Quads can write everything")]
    #[non_exhaustive]
    Inexpressible {
        /// The statement, as in N-Triples.
        statement: String,
        /// What is in the way.
        reason: String,
    },
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A Rio formatter failed.
    #[error(transparent)]
    Formatter(Box<dyn std::error::Error + Send + Sync>),
}
