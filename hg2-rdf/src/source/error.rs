use std::io;
use std::path::PathBuf;

use hg2_core::hif::HifError;
use hg2_core::snapshot::SnapshotError;

use crate::input::ReadError;

/// Why a source could not be opened, or a snapshot made. An existing snapshot is then untouched.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// An input could not be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A snapshot could not be opened.
    #[error("{input}: {cause}")]
    #[non_exhaustive]
    Open {
        /// The input's name.
        input: String,
        /// What is wrong with it.
        cause: SnapshotError,
    },
    /// A HIF file could not be read.
    #[error("{input}: {cause}")]
    #[non_exhaustive]
    Hif {
        /// The input's name.
        input: String,
        /// What is wrong with it.
        cause: HifError,
    },
    /// A HIF file is one of several inputs.
    #[error("{} is a HIF hypergraph, which cannot be merged with other inputs", .0.display())]
    HifAmongOthers(PathBuf),
    /// The snapshot could not be written.
    #[error("cannot write {}: {cause}", .path.display())]
    #[non_exhaustive]
    Write {
        /// Where it was to go.
        path: PathBuf,
        /// What went wrong.
        cause: SnapshotError,
    },
    /// The output is one of the inputs.
    #[error("{} is also an input; choose another output, or replace it with --force", .0.display())]
    OutputIsInput(PathBuf),
    /// The output exists, and is something else than a snapshot.
    #[error("{} is not a snapshot; choose another output, or replace it with --force", .0.display())]
    OutputIsNoSnapshot(PathBuf),
    /// The memory budget is too small for any load.
    #[error("--memory must be at least {} MiB", .least >> 20)]
    #[non_exhaustive]
    BudgetTooSmall {
        /// The least budget, in bytes.
        least: u64,
    },
    /// There are more terms than a snapshot has ids.
    #[error("a snapshot holds at most {limit} terms; `hg2 spark` cuts a part out of larger data")]
    #[non_exhaustive]
    TooManyTerms {
        /// The most that it holds.
        limit: u64,
    },
    /// The inferred statements do not fit the memory budget.
    #[error(
        "the closure passed the memory limit of {} MiB in rule {rule}; give a larger --memory, or \
         ask `hg2 why`, which needs no closure", .limit >> 20
    )]
    #[non_exhaustive]
    ClosureTooLarge {
        /// The name of the rule that was at work, such as `rdfs11`.
        rule: &'static str,
        /// The budget, in bytes.
        limit: u64,
    },
    /// Working storage failed.
    #[error(transparent)]
    Spill(#[from] io::Error),
}
