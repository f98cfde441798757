use std::fs::File;
use std::io::Read;
use std::path::Path;

use same_file::Handle;

use super::SnapshotError;
use super::layout::{HEADER_BYTES, Header};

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
        let (file, mut start) = (File::open(path)?, Vec::with_capacity(HEADER_BYTES));
        (&file).take(HEADER_BYTES as u64).read_to_end(&mut start)?;
        let header = Header::parse(&start)?;
        let length = header.committed(file.metadata()?.len())?;
        Ok(Self { file: Handle::from_file(file)?, checksum: header.checksum.get(), length })
    }
}
