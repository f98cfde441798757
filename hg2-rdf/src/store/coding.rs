//! Writes a term as a change to the one before it: the lengths of the start and of the end that
//! they share, and the bytes between. Sorted IRIs share their namespace, and literals their
//! datatype or language.

use std::io::{self, BufRead};

use crate::spill::{Spool, SpoolReader};

/// The most that a length takes.
const NUMBER_BYTES: usize = 5;

/// Appends `term` as a change to `previous`. After an empty one it stands alone.
#[inline]
pub(crate) fn put_term(previous: &[u8], term: &[u8], spool: &mut Spool) -> io::Result<()> {
    let start = shared_start(previous, term);
    let (old, new) = (&previous[start..], &term[start..]);
    let end = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let between = &new[..new.len() - end];
    spool.put_with(3 * NUMBER_BYTES + between.len(), |record| {
        for number in [start, end, between.len()] {
            put_number(number, record);
        }
        record.extend_from_slice(between);
    })
}

/// Reads back a spool of terms.
pub(crate) struct TermDecoder<'a> {
    reader: SpoolReader<'a>,
    pub(crate) term: Vec<u8>,
}

impl<'a> TermDecoder<'a> {
    pub(crate) fn new(spool: &'a Spool) -> Self {
        Self { reader: spool.reader(), term: Vec::new() }
    }

    /// Moves to the next term, if there is one.
    #[inline]
    pub(crate) fn advance(&mut self) -> io::Result<bool> {
        let page = self.reader.fill_buf()?;
        let used = apply(page, &mut self.term).map(|rest| page.len() - rest.len());
        self.reader.consume(used.unwrap_or(0));
        Ok(used.is_some())
    }
}

/// Turns `term` into the next one, and returns the bytes after its record.
#[inline]
pub(super) fn apply<'a>(bytes: &'a [u8], term: &mut Vec<u8>) -> Option<&'a [u8]> {
    let (Change { start, end, between }, rest) = Change::parse(bytes)?;
    let old_end = term.len().checked_sub(end).filter(|&old_end| old_end >= start)?;
    let new_end = start + between.len();
    if new_end != old_end {
        term.resize(term.len().max(new_end + end), 0);
        term.copy_within(old_end..old_end + end, new_end);
        term.truncate(new_end + end);
    }
    term[start..new_end].copy_from_slice(between);
    Some(rest)
}

pub(super) struct Change<'a> {
    start: usize,
    end: usize,
    pub(super) between: &'a [u8],
}

impl<'a> Change<'a> {
    #[inline]
    pub(super) fn parse(mut bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (start, end) = (take_number(&mut bytes)?, take_number(&mut bytes)?);
        let length = take_number(&mut bytes)?;
        let (between, rest) = bytes.split_at_checked(length)?;
        Some((Self { start, end, between }, rest))
    }
}

#[inline]
pub(crate) fn shared_start(a: &[u8], b: &[u8]) -> usize {
    let mut at = 0;
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        match u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b) {
            0 => at += 8,
            differing => return at + differing.trailing_zeros() as usize / 8,
        }
    }
    at + a[at..].iter().zip(&b[at..]).take_while(|(a, b)| a == b).count()
}

/// LEB128: seven bits a byte, low bits first, with the top bit set on all but the last.
#[inline]
fn put_number(mut number: usize, out: &mut Vec<u8>) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

#[inline]
fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    let mut number = 0;
    for shift in [0, 7, 14, 21, 28] {
        let byte = *bytes.split_off_first()?;
        number |= usize::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}
