//! The one writer's hold on a snapshot file.

use std::path::{Path, PathBuf};

use hg2_core::snapshot::{Appender, SnapshotError};

use super::UpdateError;
use crate::store::Store;
use crate::{Loader, Source};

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

pub(super) fn failure(path: &Path, cause: SnapshotError) -> UpdateError {
    UpdateError::Snapshot { path: path.into(), cause }
}
