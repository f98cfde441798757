//! An input's bytes, decompressed, with their start kept to look at.

use std::io::{self, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs::UTF_8;

use super::compression::{Compression, read_ahead};
use super::encoding::{detect, transcode};

pub(in crate::input) type Bytes = Box<dyn Read + Send>;

const START_BYTES: usize = 1 << 16;
/// A download is sometimes compressed once more on its way.
const MOST_COMPRESSIONS: usize = 3;

pub(in crate::input) struct Stream {
    start: Vec<u8>,
    rest: Bytes,
    is_compressed: bool,
    /// Bytes taken from the source, before decompression, and not yet reported as progress.
    pub(super) unreported: Arc<AtomicU64>,
}

impl Stream {
    pub(in crate::input) fn open(bytes: Bytes) -> io::Result<Self> {
        let unreported = Arc::<AtomicU64>::default();
        let (mut start, mut rest) = peek(Box::new(Counted(bytes, unreported.clone())))?;
        let is_compressed = Compression::of(&start).is_some();
        for _ in 0..MOST_COMPRESSIONS {
            if let Some(compression) = Compression::of(&start) {
                (start, rest) = peek(compression.decoder(rejoin(start, 0, rest))?)?;
            }
        }
        Ok(Self { start, rest, is_compressed, unreported })
    }

    pub(in crate::input) fn start(&self) -> &[u8] {
        &self.start
    }

    /// Whether the start is all there is.
    pub(in crate::input) fn is_short(&self) -> bool {
        self.start.len() < START_BYTES
    }

    /// The start as text, near enough to tell what it is.
    pub(in crate::input) fn start_text(&self) -> String {
        let (encoding, mark) = detect(&self.start).unwrap_or((UTF_8, 0));
        encoding.decode_without_bom_handling(&self.start[mark..]).0.into_owned()
    }

    /// Whether the text claims to be UTF-8, and has no byte-order mark.
    pub(in crate::input) fn is_bare_utf8(&self) -> bool {
        detect(&self.start) == Ok((UTF_8, 0))
    }

    /// Moves any decompression to a thread of its own.
    pub(in crate::input) fn decompress_ahead(mut self) -> io::Result<Self> {
        if self.is_compressed && !self.is_short() {
            self.rest = read_ahead(self.rest)?;
        }
        Ok(self)
    }

    pub(in crate::input) fn into_bytes(self) -> Bytes {
        rejoin(self.start, 0, self.rest)
    }

    /// The text with no byte-order mark, as UTF-8 that may still need [`mend`](super::mend).
    pub(in crate::input) fn into_utf8(self) -> io::Result<Bytes> {
        let (encoding, mark) = detect(&self.start).map_err(|fault| fault.into_io())?;
        Ok(transcode(rejoin(self.start, mark, self.rest), encoding))
    }
}

fn peek(mut bytes: Bytes) -> io::Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::with_capacity(START_BYTES);
    let read = bytes.by_ref().take(START_BYTES as u64).read_to_end(&mut start)?;
    // A terminal would wait for a second end of input.
    Ok((start, if read < START_BYTES { Box::new(io::empty()) } else { bytes }))
}

fn rejoin(start: Vec<u8>, skip: usize, rest: Bytes) -> Bytes {
    let mut start = Cursor::new(start);
    start.set_position(skip as u64);
    Box::new(start.chain(rest))
}

struct Counted(Bytes, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        self.1.fetch_add(read as u64, Ordering::Relaxed);
        Ok(read)
    }
}
