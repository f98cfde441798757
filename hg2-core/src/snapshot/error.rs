use std::io;

/// Why a snapshot cannot be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SnapshotError {
    /// The file system failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file does not begin with the magic number.
    #[error("this is not an hg2 snapshot")]
    NotASnapshot,
    /// A later release wrote it.
    #[error(
        "the snapshot has format {found}, and this hg2 reads formats up to {supported}; upgrade hg2"
    )]
    #[non_exhaustive]
    Newer {
        /// The file's format version.
        found: u32,
        /// The newest version that this release reads.
        supported: u32,
    },
    /// It holds another kind of content than was asked for.
    #[error("the snapshot holds another kind of content")]
    WrongKind,
    /// The file ends before its committed length.
    #[error("the snapshot is cut off: it has {found} of its {expected} bytes")]
    #[non_exhaustive]
    CutOff {
        /// The committed length.
        expected: u64,
        /// The file's length.
        found: u64,
    },
    /// A part, which is named, fails its checksum or makes no sense.
    #[error("the snapshot is damaged in {0}")]
    Damaged(String),
    /// A value cannot be written, or is past the size that could be read back.
    #[error("cannot store {what}: {reason}")]
    #[non_exhaustive]
    Unstorable {
        /// The section's name.
        what: String,
        /// What is wrong with it.
        reason: String,
    },
}

impl SnapshotError {
    /// Damage in the section called `name`.
    pub fn in_section(name: &str) -> Self {
        Self::Damaged(format!("section `{name}`"))
    }
}
