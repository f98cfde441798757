use std::io::{self, BufRead, Seek, Write};

use bytemuck::{bytes_of, cast_slice};
use serde::Serialize;
use xxhash_rust::xxh3::Xxh3;

use super::layout::{ALIGNMENT, ENCODED_LIMIT, Entry, HEADER_BYTES, Header, Le64, encoding};
use super::{Kind, SnapshotError};

/// Writes a snapshot, a section at a time.
///
/// ```
/// use hg2_core::snapshot::{Kind, Snapshot, Writer};
///
/// let mut writer = Writer::new(std::io::Cursor::new(Vec::new()), Kind(*b"DEMO"))?;
/// writer.section("bulk", &b"any bytes"[..])?;
/// writer.encode("meta", &("answer", 42))?;
///
/// let snapshot = Snapshot::from_bytes(writer.finish()?.into_inner())?;
/// assert_eq!(*snapshot.section("bulk")?, *b"any bytes");
/// assert_eq!(snapshot.decode::<(String, i32)>("meta")?.1, 42);
/// # Ok::<(), hg2_core::snapshot::SnapshotError>(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    out: W,
    kind: Kind,
    position: u64,
    table: Vec<Entry>,
}

impl<W: Write + Seek> Writer<W> {
    /// Begins a snapshot in `out`, which must be empty.
    pub fn new(mut out: W, kind: Kind) -> io::Result<Self> {
        out.write_all(&[0; HEADER_BYTES])?;
        Ok(Self { out, kind, position: HEADER_BYTES as u64, table: Vec::new() })
    }

    /// Adds a section of raw bytes. Its name has at most 40 bytes.
    pub fn section(&mut self, name: &str, mut content: impl BufRead) -> Result<(), SnapshotError> {
        let mut padded_name = [0; 40];
        (padded_name.get_mut(..name.len()))
            .ok_or_else(|| unstorable(name, "its name is too long"))?
            .copy_from_slice(name.as_bytes());

        let start = self.position.next_multiple_of(ALIGNMENT);
        self.out.write_all(&[0; ALIGNMENT as usize][..(start - self.position) as usize])?;
        self.position = start;

        let mut checksum = Xxh3::new();
        while let chunk @ [_, ..] = content.fill_buf()? {
            let length = chunk.len();
            checksum.update(chunk);
            self.out.write_all(chunk)?;
            content.consume(length);
            self.position += length as u64;
        }
        self.table.push(Entry {
            name: padded_name,
            start: Le64::new(start),
            length: Le64::new(self.position - start),
            checksum: Le64::new(checksum.digest()),
        });
        Ok(())
    }

    /// Adds a section that holds `value` in bincode, up to 2 GiB of it.
    pub fn encode(&mut self, name: &str, value: &impl Serialize) -> Result<(), SnapshotError> {
        self.section(name, encoded(name, value)?.as_slice())
    }

    /// Writes the table and the header, and gives the output back.
    pub fn finish(mut self) -> io::Result<W> {
        let table = cast_slice(&self.table);
        self.out.write_all(table)?;
        self.out.rewind()?;
        self.out.write_all(bytes_of(&Header::new(self.kind, self.position, table)))?;
        self.out.flush()?;
        Ok(self.out)
    }
}

pub(super) fn encoded(what: &str, value: &impl Serialize) -> Result<Vec<u8>, SnapshotError> {
    match bincode::serde::encode_to_vec(value, encoding()) {
        Ok(bytes) if bytes.len() <= ENCODED_LIMIT => Ok(bytes),
        Ok(_) => Err(unstorable(what, "it takes more than 2 GiB")),
        Err(error) => Err(unstorable(what, &error.to_string())),
    }
}

fn unstorable(what: &str, reason: &str) -> SnapshotError {
    SnapshotError::Unstorable { what: what.into(), reason: reason.into() }
}
