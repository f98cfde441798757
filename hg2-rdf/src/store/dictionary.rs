//! Every term's text, in sorted order. A term's id is its rank, so ids compare as text does.

use std::cmp::Ordering;
use std::io;

use hg2_core::snapshot::{Section, Snapshot, SnapshotError};

use super::coding::{Change, apply, put_term};
use super::packed::{Packed, PackedWriter, partition_point};
use super::{Sections, TermId};
use crate::spill::{Shelf, Spool};

/// The first term of each block stands alone, so a look-up decodes at most this many.
const BLOCK: usize = 16;
pub(crate) const TEXT: &str = "terms.text";
const BLOCKS: &str = "terms.blocks";

#[derive(Clone)]
pub(super) struct Dictionary {
    text: Section,
    block_starts: Packed,
    len: usize,
}

/// Reads many terms into one buffer, and goes on from the last where the next lies just after it.
#[derive(Clone, Default)]
pub(crate) struct Cursor {
    term: Vec<u8>,
    /// The id after that of `term`, and where its record starts.
    next: usize,
    offset: usize,
}

impl Dictionary {
    pub(super) fn open(snapshot: &Snapshot, len: u32) -> Result<Self, SnapshotError> {
        let text = snapshot.section(TEXT)?;
        let blocks = len.div_ceil(BLOCK as u32).into();
        let block_starts = Packed::open(snapshot, BLOCKS, blocks, text.len() as u64)?;
        Ok(Self { text, block_starts, len: len as usize })
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn text(&self, id: TermId) -> String {
        let mut term = Vec::with_capacity(96);
        let block = self.block(id.index() / BLOCK);
        (0..=id.index() % BLOCK).try_fold(block, |rest, _| apply(rest, &mut term));
        String::from_utf8(term).unwrap_or_default()
    }

    #[inline]
    pub(super) fn read<'c>(&self, id: TermId, cursor: &'c mut Cursor) -> &'c str {
        let first = id.index() / BLOCK * BLOCK;
        if !(first + 1..=id.index() + 1).contains(&cursor.next) {
            cursor.term.clear();
            (cursor.next, cursor.offset) = (first, self.block_starts.get(first / BLOCK) as usize);
        }
        let mut ids = cursor.next..=id.index();
        let rest =
            ids.try_fold(&self.text[cursor.offset..], |rest, _| apply(rest, &mut cursor.term));
        cursor.next = id.index() + 1;
        cursor.offset = self.text.len() - rest.map_or(0, <[u8]>::len);
        str::from_utf8(&cursor.term).unwrap_or_default()
    }

    /// The id of a term, or else the id of the first that sorts after it.
    pub(super) fn search(&self, text: &str) -> Result<TermId, TermId> {
        let text = text.as_bytes();
        let first = |block| Change::parse(self.block(block)).map(|(change, _)| change.between);
        let after = partition_point(0..self.block_starts.len(), |block| first(block) <= Some(text));
        let (block, end) = (after.saturating_sub(1), self.len.min(after * BLOCK));

        let mut term = Vec::with_capacity(96);
        let mut rest = self.block(block);
        for id in (block * BLOCK..end).map(|id| TermId(id as u32)) {
            rest = apply(rest, &mut term).ok_or(id)?;
            match term.as_slice().cmp(text) {
                Ordering::Less => {}
                Ordering::Equal => return Ok(id),
                Ordering::Greater => return Err(id),
            }
        }
        Err(TermId(end as u32))
    }

    /// Visits the terms of one of `parts` equal slices of the dictionary, in order.
    pub(super) fn scan(&self, part: usize, parts: usize, mut visit: impl FnMut(TermId, &str)) {
        let blocks = self.block_starts.len();
        let mut term = Vec::new();
        for block in blocks * part / parts..blocks * (part + 1) / parts {
            let mut ids = block * BLOCK..self.len.min((block + 1) * BLOCK);
            ids.try_fold(self.block(block), |rest, id| {
                let rest = apply(rest, &mut term)?;
                visit(TermId(id as u32), str::from_utf8(&term).ok()?);
                Some(rest)
            });
        }
    }

    fn block(&self, block: usize) -> &[u8] {
        &self.text[self.block_starts.get(block) as usize..]
    }
}

pub(crate) struct DictionaryWriter {
    shelf: Shelf,
    text: Spool,
    block_starts: Spool,
    len: usize,
}

impl DictionaryWriter {
    pub(crate) fn new(shelf: &Shelf) -> Self {
        let (text, block_starts) = (shelf.spool(), shelf.spool());
        Self { shelf: shelf.clone(), text, block_starts, len: 0 }
    }

    /// Adds a term that sorts after the last, which was `previous`.
    pub(crate) fn push(&mut self, mut previous: &[u8], term: &[u8]) -> io::Result<()> {
        if self.len.is_multiple_of(BLOCK) {
            previous = &[];
            self.block_starts.put(&self.text.len().to_le_bytes())?;
        }
        self.len += 1;
        put_term(previous, term, &mut self.text)
    }

    pub(crate) fn finish(self) -> io::Result<Sections> {
        let mut packed = PackedWriter::new(&self.shelf, self.text.len());
        let mut starts = self.block_starts.reader();
        while let Some(start) = starts.record()? {
            packed.push(u64::from_le_bytes(start))?;
        }
        Ok(Sections::from([(TEXT.into(), self.text), (BLOCKS.into(), packed.finish()?)]))
    }
}
