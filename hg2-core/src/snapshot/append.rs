use std::fs::File;
use std::io::{self, Seek, SeekFrom, Write};
use std::path::Path;

use bytemuck::bytes_of;
use same_file::Handle;
use serde::Serialize;

use super::layout::{RecordHead, SLOT_OFFSETS, Slot};
use super::writer::encoded;
use super::{Snapshot, SnapshotError};

/// The one writer of a snapshot file. Readers are not held up by it.
///
/// Hold it to append to the log, and also while replacing the file, so that no update is made to
/// a file that is on its way out.
#[derive(Debug)]
pub struct Appender {
    file: File,
}

impl Appender {
    /// Waits until no other writer holds the file at `path`.
    pub fn lock(path: impl AsRef<Path>) -> io::Result<Self> {
        loop {
            let file = File::options().read(true).write(true).open(&path)?;
            file.lock()?;
            // The writer that we waited for may have replaced the file.
            if Handle::from_file(file.try_clone()?)? == Handle::from_path(&path)? {
                return Ok(Self { file });
            }
        }
    }

    /// The snapshot as it is committed now.
    pub fn snapshot(&self) -> Result<Snapshot, SnapshotError> {
        Snapshot::from_file(&self.file)
    }

    /// Adds a record to the log. Once this returns, the record survives a crash; until then, a
    /// crash leaves all of it or none.
    pub fn append(&mut self, record: &impl Serialize) -> Result<(), SnapshotError> {
        let (start, record) = (self.snapshot()?.size(), &encoded("the update", record)?);
        let framed = [bytes_of(&RecordHead::of(record)), record].concat();
        let end = start + framed.len() as u64;
        self.write_at(start, &framed)?;
        // Drops what a torn append may have left.
        self.file.set_len(end)?;
        for offset in SLOT_OFFSETS {
            self.file.sync_data()?;
            self.write_at(offset, bytes_of(&Slot::new(end)))?;
        }
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.file.seek(SeekFrom::Start(offset))?;
        self.file.write_all(bytes)
    }
}

impl Drop for Appender {
    fn drop(&mut self) {
        // Closing is not enough: a snapshot mapped from this file keeps it open, and locked.
        let _ = self.file.unlock();
    }
}
