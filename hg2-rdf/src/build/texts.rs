//! The passes over the dictionary, which index its names and words.

use std::io;

use crate::spill::{Scratch, Shelf, Spool};
use crate::store::coding::TermDecoder;
use crate::store::name_index::NameIndexWriter;
use crate::store::word_index::WordIndexWriter;
use crate::store::{Roles, Sections, TermId};

/// Every IRI has a name, so this pass need not wait for the terms' roles.
pub(super) fn name_iris(texts: &Spool, scratch: &Scratch) -> io::Result<NameIndexWriter> {
    let (mut names, mut terms) = (NameIndexWriter::new(scratch), Terms::of(texts));
    while let Some((id, term)) = terms.next()? {
        if term.starts_with(b"<") {
            names.offer(id, text(term)?, Roles::empty())?;
        }
    }
    Ok(names)
}

/// Labels are among the literals, which sort first.
pub(super) fn name_labels(
    texts: &Spool,
    roles: &Spool,
    names: &mut NameIndexWriter,
) -> io::Result<()> {
    let (mut terms, mut roles) = (Terms::of(texts), roles.reader());
    while let Some((id, term @ [b'"', ..])) = terms.next()? {
        let roles = Roles::from_bits_retain(u8::from_le_bytes(roles.record()?.unwrap_or_default()));
        if roles.contains(Roles::LABEL) {
            names.offer(id, text(term)?, roles)?;
        }
    }
    Ok(())
}

pub(super) fn index_words(texts: &Spool, scratch: &Scratch, shelf: &Shelf) -> io::Result<Sections> {
    let (mut words, mut terms) = (WordIndexWriter::new(scratch), Terms::of(texts));
    while let Some((id, term)) = terms.next()? {
        words.offer(id, text(term)?)?;
    }
    words.finish(shelf, terms.count)
}

struct Terms<'a> {
    decoder: TermDecoder<'a>,
    count: u32,
}

impl<'a> Terms<'a> {
    fn of(texts: &'a Spool) -> Self {
        Self { decoder: TermDecoder::new(texts), count: 0 }
    }

    #[inline]
    fn next(&mut self) -> io::Result<Option<(TermId, &[u8])>> {
        let (id, is_there) = (TermId(self.count), self.decoder.advance()?);
        self.count += u32::from(is_there);
        Ok(is_there.then_some((id, &self.decoder.term)))
    }
}

#[inline]
fn text(term: &[u8]) -> io::Result<&str> {
    str::from_utf8(term).map_err(io::Error::other)
}
