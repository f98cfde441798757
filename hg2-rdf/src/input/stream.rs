//! An input's bytes, decompressed, with their start kept to look at.

use std::io::{self, Cursor, Read};

use super::compression::{Bytes, decompress};

pub(super) struct Stream {
    pub(super) start: Vec<u8>,
    rest: Bytes,
}

impl Stream {
    pub(super) fn open(bytes: Bytes) -> io::Result<Self> {
        let raw = Self::peek(bytes)?;
        Self::peek(decompress(&raw.start.clone(), raw.into_bytes())?)
    }

    fn peek(mut rest: Bytes) -> io::Result<Self> {
        let mut start = Vec::new();
        rest.by_ref().take(1 << 16).read_to_end(&mut start)?;
        Ok(Self { start, rest })
    }

    pub(super) fn into_bytes(self) -> Bytes {
        Box::new(Cursor::new(self.start).chain(self.rest))
    }
}
