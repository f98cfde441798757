//! Builds a snapshot anew from its own statements.

use std::path::{Path, PathBuf};

use hg2_core::snapshot::{Appender, SnapshotError};

use super::UpdateError;
use crate::store::Store;
use crate::{Loader, Source};

/// Folds the log of the snapshot at `path` into its indexes, within the memory budget of `loader`.
/// Readers go on undisturbed, and other writers wait.
pub fn compact(path: impl AsRef<Path>, loader: &Loader) -> Result<Source, UpdateError> {
    let (file, store) = Locked::open(path.as_ref())?;
    if store.changes().is_empty() {
        return Ok(Source::of(store));
    }
    file.rewrite(store, loader)
}

/// A snapshot file that no other writer has.
pub(super) struct Locked {
    pub(super) path: PathBuf,
    pub(super) appender: Appender,
}

impl Locked {
    pub(super) fn open(path: &Path) -> Result<(Self, Store), UpdateError> {
        let open = || {
            let appender = Appender::lock(path)?;
            let store = Store::open(appender.snapshot()?)?;
            Ok((Self { path: path.into(), appender }, store))
        };
        open().map_err(|cause| failure(path, cause))
    }

    /// Replaces the file with a snapshot of `store` that has no log.
    pub(super) fn rewrite(&self, store: Store, loader: &Loader) -> Result<Source, UpdateError> {
        store.snapshot().verify().map_err(|cause| failure(&self.path, cause))?;
        Ok(loader.rebuild(store, Some(&self.path))?)
    }
}

/// Whether it is time to compact. Every open replays the log, so it is kept short, but not so short
/// that a large store is forever being rebuilt.
pub(super) fn is_due(store: &Store) -> bool {
    let snapshot = store.snapshot();
    snapshot.log_size() > (snapshot.size() / 8).clamp(4 << 20, 32 << 20)
}

pub(super) fn failure(path: &Path, cause: SnapshotError) -> UpdateError {
    UpdateError::Snapshot { path: path.into(), cause }
}
