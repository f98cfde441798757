//! Cuts a stream into blocks that a parser can take one at a time.

use std::io::{self, ErrorKind, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use memchr::memrchr2;

use super::{Bytes, Stream};
use crate::input::job::Job;
use crate::input::{Fault, limits};

/// Small enough to be still in the processor's cache when it is parsed.
const BLOCK_BYTES: usize = 1 << 17;

/// After what a block may end, where it has no line end. None of these splits a character.
#[derive(Clone, Copy)]
pub(in crate::input) enum Cut {
    LineEndOnly,
    Space,
    Ascii,
}

pub(in crate::input) struct Blocks<'a> {
    job: &'a Job<'a>,
    /// Gone at the end.
    bytes: Option<Bytes>,
    cut: Cut,
    /// What was read past the end of the last block.
    carried: Vec<u8>,
    unreported: Arc<AtomicU64>,
}

impl<'a> Blocks<'a> {
    pub(in crate::input) fn new(job: &'a Job<'a>, stream: Stream, cut: Cut) -> io::Result<Self> {
        let unreported = stream.unreported.clone();
        Ok(Self { job, bytes: Some(stream.into_utf8()?), cut, carried: Vec::new(), unreported })
    }

    /// Whether the last block has been given.
    pub(in crate::input) fn is_done(&self) -> bool {
        self.bytes.is_none()
    }

    /// Replaces `block` with the next one.
    pub(in crate::input) fn next(&mut self, block: &mut Vec<u8>) -> io::Result<()> {
        // Old bytes are overwritten, not cleared, which spares filling the room with zeros.
        let mut filled = self.carried.len();
        block.resize(filled + BLOCK_BYTES, 0);
        block[..filled].copy_from_slice(&self.carried);
        self.carried.clear();
        while let Some(bytes) = &mut self.bytes {
            let searched = filled.saturating_sub(1);
            filled += fill(bytes, &mut block[filled..])?;
            self.job.advance(self.unreported.swap(0, Ordering::Relaxed))?;
            if filled < block.len() {
                self.bytes = None;
            } else if let Some(end) = self.cut.last_in(&block[searched..]) {
                self.carried.extend_from_slice(&block[searched + end..]);
                filled = searched + end;
                break;
            } else {
                limits::TERM.check(filled).map_err(Fault::into_io)?;
                block.resize(filled + BLOCK_BYTES, 0);
            }
        }
        block.truncate(filled);
        Ok(())
    }
}

impl Cut {
    /// The length of the longest start of `bytes` that may be a block.
    fn last_in(self, bytes: &[u8]) -> Option<usize> {
        // The last byte may be the first half of a CRLF.
        let (_, open) = bytes.split_last()?;
        let last = memrchr2(b'\n', b'\r', open).or_else(|| match self {
            Self::LineEndOnly => None,
            Self::Space => memrchr2(b' ', b'\t', open),
            Self::Ascii => open.iter().rposition(u8::is_ascii),
        })?;
        Some(last + if bytes[last..].starts_with(b"\r\n") { 2 } else { 1 })
    }
}

/// Reads until `room` is full or `bytes` end.
fn fill(bytes: &mut Bytes, room: &mut [u8]) -> io::Result<usize> {
    let mut filled = 0;
    while filled < room.len() {
        match bytes.read(&mut room[filled..]) {
            Ok(0) => break,
            Ok(read) => filled += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(filled)
}
