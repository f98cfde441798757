use std::fs::File;
use std::path::Path;

use same_file::Handle;

use super::SnapshotError;
use super::layout::Header;

/// Which state a snapshot's file is in. It differs from an earlier one once a record has been
/// committed or the file replaced, so a reader that runs for long knows when to open it again.
///
/// Take it before opening the snapshot, so that no change falls between the two.
#[derive(Debug, PartialEq, Eq)]
pub struct Revision {
    /// Held open, so that no later file can be given the same identity.
    file: Handle,
    checksum: u64,
    length: u64,
}

impl Revision {
    /// That of the snapshot at `path` now. It reads only the header.
    pub fn of(path: impl AsRef<Path>) -> Result<Self, SnapshotError> {
        let file = File::open(path)?;
        let (header, length) = Header::read(&file)?;
        Ok(Self { file: Handle::from_file(file)?, checksum: header.checksum.get(), length })
    }
}
