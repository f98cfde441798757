//! Compression, told by content.

use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::sync::mpsc::{Receiver, sync_channel};
use std::thread;

use super::Bytes;
use crate::input::Fault;

#[derive(Clone, Copy)]
pub(super) enum Compression {
    Gzip,
    Zstd,
    Bzip2,
    Xz,
}

impl Compression {
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // The second is a skippable frame, with which parallel compressors begin.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Some(Self::Xz),
            _ => None,
        }
    }

    /// Each decoder goes on past the end of a stream, since dumps are often several joined.
    pub(super) fn decoder(self, bytes: Bytes) -> io::Result<Bytes> {
        let bytes = BufReader::with_capacity(1 << 17, bytes);
        let (name, decoder): (_, Bytes) = match self {
            Self::Gzip => ("gzip", Box::new(flate2::bufread::MultiGzDecoder::new(bytes))),
            Self::Bzip2 => ("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(bytes))),
            Self::Xz => ("xz", Box::new(liblzma::bufread::XzDecoder::new_multi_decoder(bytes))),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(bytes)?;
                // What `zstd --long=31` writes.
                decoder.window_log_max(if usize::BITS < 64 { 30 } else { 31 })?;
                ("zstd", Box::new(decoder))
            }
        };
        Ok(Box::new(Decoder { name, decoder }))
    }
}

/// Tells a decoder's complaints from the system's.
struct Decoder {
    name: &'static str,
    decoder: Bytes,
}

impl Read for Decoder {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            let is_named = error.get_ref().is_some_and(|inner| inner.is::<Fault>());
            let name = self.name;
            match error.kind() {
                _ if is_named || error.raw_os_error().is_some() => error,
                ErrorKind::Interrupted => error,
                ErrorKind::UnexpectedEof => {
                    Fault::Compression(format!("the {name} stream is cut off")).into_io()
                }
                _ => Fault::Compression(format!("the {name} stream is damaged: {error}")).into_io(),
            }
        })
    }
}

/// Reads `bytes` on a thread of their own, a little ahead of whoever reads the result.
pub(super) fn read_ahead(mut bytes: Bytes) -> io::Result<Bytes> {
    const BLOCK: usize = 1 << 18;
    let (sender, blocks) = sync_channel(4);
    thread::Builder::new().spawn(move || {
        loop {
            let mut block = Vec::with_capacity(BLOCK);
            let read = bytes.by_ref().take(BLOCK as u64).read_to_end(&mut block);
            let is_last = !matches!(read, Ok(1..));
            if sender.send(read.map(|_| block)).is_err() || is_last {
                break;
            }
        }
    })?;
    Ok(Box::new(ReadAhead { blocks: Some(blocks), block: Cursor::default() }))
}

struct ReadAhead {
    /// An empty block marks the end, so that a thread that died is not taken for it.
    blocks: Option<Receiver<io::Result<Vec<u8>>>>,
    block: Cursor<Vec<u8>>,
}

impl Read for ReadAhead {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64
            && let Some(blocks) = &self.blocks
        {
            self.block = Cursor::new(blocks.recv().map_err(io::Error::other)??);
            if self.block.get_ref().is_empty() {
                self.blocks = None;
            }
        }
        self.block.read(buffer)
    }
}
