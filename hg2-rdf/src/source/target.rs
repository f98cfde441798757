//! The file that a snapshot is written to.

use std::fs::File;
use std::io::{self, BufWriter, Read};
use std::path::Path;

use hg2_core::snapshot::{Appender, MAGIC, Replacement, Snapshot, SnapshotError};

use super::LoadError;
use crate::input::Input;

pub(super) type Out = BufWriter<Replacement>;

pub(super) struct Target<'a> {
    path: &'a Path,
    replacement: Replacement,
    is_locked: bool,
}

impl<'a> Target<'a> {
    /// Fails now, and not after a long load, if `path` must not or cannot be written.
    pub(super) fn claim(path: &'a Path, inputs: &[Input], force: bool) -> Result<Self, LoadError> {
        if !force && path.is_file() {
            if inputs.iter().any(|input| input.reads(path)) {
                return Err(LoadError::OutputIsInput(path.into()));
            } else if !is_replaceable(path).map_err(|cause| failure(path, cause))? {
                return Err(LoadError::OutputIsNoSnapshot(path.into()));
            }
        }
        Ok(Self { is_locked: false, ..Self::already_locked(path)? })
    }

    pub(super) fn already_locked(path: &'a Path) -> Result<Self, LoadError> {
        let replacement = Replacement::new(path).map_err(|cause| failure(path, cause))?;
        Ok(Self { path, replacement, is_locked: true })
    }

    pub(super) fn path(&self) -> &'a Path {
        self.path
    }

    /// Puts what `write` gives in the file's place, and opens it.
    pub(super) fn replace(
        self,
        write: impl FnOnce(Out) -> Result<Out, SnapshotError>,
    ) -> Result<Snapshot, LoadError> {
        let Self { path, replacement, is_locked } = self;
        let commit = || {
            let out = write(BufWriter::with_capacity(1 << 20, replacement))?;
            let replacement = out.into_inner().map_err(|error| error.into_error())?;
            // No update may go to the old file from here on. There may be none, or no right to it.
            let _lock = (!is_locked).then(|| Appender::lock(path));
            replacement.commit()?;
            Snapshot::open(path)
        };
        commit().map_err(|cause| failure(path, cause))
    }
}

/// Whether the file is a snapshot, or as much of one's start as it has bytes for.
fn is_replaceable(path: &Path) -> io::Result<bool> {
    let mut start = Vec::new();
    File::open(path)?.take(MAGIC.len() as u64).read_to_end(&mut start)?;
    Ok(MAGIC.starts_with(&start))
}

fn failure(path: &Path, cause: impl Into<SnapshotError>) -> LoadError {
    LoadError::Write { path: path.into(), cause: cause.into() }
}
