//! Builds a snapshot anew from its own statements.

use std::path::Path;

use super::UpdateError;
use super::locked::Locked;
use crate::store::Store;
use crate::{Loader, Source};

/// Folds the log of the snapshot at `path` into its indexes, within the memory budget of `loader`.
/// Readers go on undisturbed, and other writers wait.
///
/// ```
/// # use hg2_rdf::{Loader, input::Input};
/// # let folder = tempfile::tempdir()?;
/// # let snapshot = folder.path().join("art.hg2");
/// # Loader::default().save([Input::quads([])], &snapshot)?;
/// let source = hg2_rdf::update::compact(&snapshot, &Loader::default().memory(1 << 30))?;
/// # assert_eq!(source.statement_count(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compact(path: impl AsRef<Path>, loader: &Loader) -> Result<Source, UpdateError> {
    let (file, store) = Locked::open(path.as_ref())?;
    if store.changes().is_empty() {
        return Ok(Source::of(store));
    }
    file.rewrite(store, loader)
}

/// Whether it is time to compact. Every open replays the log, so it is kept short, but not so short
/// that a large store is forever being rebuilt.
pub(super) fn is_due(store: &Store) -> bool {
    let snapshot = store.snapshot();
    snapshot.log_size() > (snapshot.size() / 8).clamp(4 << 20, 32 << 20)
}
