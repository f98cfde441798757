//! The fast path: a line whose terms are spelled as a batch spells them.
//!
//! Such a line needs no parsing. It is cut at its spaces, and each piece is looked up as it lies
//! in the block. A piece that the batch knows is valid, so only a new one is checked.

use memchr::{memchr2, memrchr};

use crate::input::batch::{Batch, Key, LocalId};
use crate::input::term::{is_canonical_literal, is_label, is_valid_iri};

/// Reads lines into one batch.
pub(super) struct PlainLines<'a> {
    has_graphs: bool,
    scope: &'a str,
    scoped: Vec<u8>,
    /// The subject and graph of the last line that was cut, which the next mostly repeats.
    last_cut: [Piece<'a>; 2],
    /// Those of the last line that was read, and their ids.
    last_read: [(&'a [u8], LocalId); 2],
}

/// What may be a line's subject, predicate, object and graph.
pub(super) struct Pieces<'a>([Piece<'a>; 4]);

#[derive(Clone, Copy, Default)]
struct Piece<'a> {
    text: &'a [u8],
    key: Key,
}

impl Pieces<'_> {
    /// Begins to fetch what reading them will compare.
    #[inline]
    pub(super) fn prepare(&self, batch: &Batch) {
        let [subject, _, object, _] = &self.0;
        batch.prepare(subject.key);
        batch.prepare(object.key);
    }
}

impl<'a> PlainLines<'a> {
    pub(super) fn new(has_graphs: bool, scope: &'a str) -> Self {
        let (scoped, last_cut) = Default::default();
        Self { has_graphs, scope, scoped, last_cut, last_read: [(b"", Batch::DEFAULT_GRAPH); 2] }
    }

    /// The pieces of a line, unless it is clearly not plain.
    #[inline]
    pub(super) fn cut(&mut self, line: &'a [u8], batch: &Batch) -> Option<Pieces<'a>> {
        let line = line.strip_suffix(b" ").unwrap_or(line).strip_suffix(b".")?;
        let line = line.strip_suffix(b" ").or(line.strip_suffix(b"\t")).unwrap_or(line);
        let (has_graphs, [last_subject, last_graph]) = (self.has_graphs, self.last_cut);
        let mut piece = |text| Piece { text, key: batch.key(self.spell(text)) };
        let (subject, rest) = match line.strip_prefix(last_subject.text) {
            Some([b' ' | b'\t', rest @ ..]) => (last_subject, rest),
            _ => split(line).map(|(subject, rest)| (piece(subject), rest))?,
        };
        let (predicate, rest) = split(rest)?;
        let (object, graph) = if has_graphs { split_graph(rest)? } else { (rest, &[][..]) };
        // The blank nodes inside a triple term would need their scope.
        let is_resource = |text: &[u8]| matches!(text, [b'<' | b'_', next, ..] if *next != b'<');
        let fits = is_resource(subject.text)
            && (predicate.starts_with(b"<") && is_resource(predicate))
            && (object.starts_with(b"\"") || is_resource(object))
            && (graph.is_empty() || is_resource(graph));
        if !fits {
            return None;
        }
        let graph = if is_same(graph, last_graph.text) { last_graph } else { piece(graph) };
        let pieces = Pieces([subject, piece(predicate), piece(object), graph]);
        self.last_cut = [subject, graph];
        Some(pieces)
    }

    /// The statement on a plain line. Any other line leaves the batch as it was.
    #[inline]
    pub(super) fn read(&mut self, pieces: &Pieces<'a>, batch: &mut Batch) -> Option<[LocalId; 4]> {
        let [subject, predicate, object, graph] = pieces.0;
        let [last_subject, last_graph] = self.last_read;
        let mut repeated = |piece: Piece<'_>, (text, id)| match is_same(piece.text, text) {
            true => Some(Some(id)),
            false => self.look_up(piece, batch),
        };
        let (s, g) = (repeated(subject, last_subject)?, repeated(graph, last_graph)?);
        let (p, o) = (self.look_up(predicate, batch)?, self.look_up(object, batch)?);
        // Only now is the line known to be good, and may its new terms go in.
        let mut id = |known: Option<_>, Piece { text, key }| {
            known.unwrap_or_else(|| batch.intern_by(self.spell(text), key))
        };
        let ids = [id(s, subject), id(p, predicate), id(o, object), id(g, graph)];
        self.last_read = [(subject.text, ids[0]), (graph.text, ids[3])];
        Some(ids)
    }

    /// Nothing if the piece is not plain, and otherwise its id if it has one yet.
    #[inline]
    fn look_up(&mut self, piece: Piece<'_>, batch: &Batch) -> Option<Option<LocalId>> {
        let id = batch.find(self.spell(piece.text), piece.key);
        (id.is_some() || piece.text.is_empty() || is_plain(piece.text)).then_some(id)
    }

    #[inline]
    fn spell<'t>(&'t mut self, term: &'t [u8]) -> &'t [u8] {
        match term {
            [b'_', b':', label @ ..] if !self.scope.is_empty() => {
                self.scoped.clear();
                for part in [b"_:", self.scope.as_bytes(), label] {
                    self.scoped.extend_from_slice(part);
                }
                &self.scoped
            }
            _ => term,
        }
    }
}

/// A repeat that was seen while cutting is the very same bytes, and needs no second comparison.
#[inline]
fn is_same(a: &[u8], b: &[u8]) -> bool {
    a.len() == b.len() && (a.is_empty() || a.as_ptr() == b.as_ptr() || a == b)
}

fn is_plain(term: &[u8]) -> bool {
    match term {
        [b'<', iri @ .., b'>'] => is_valid_iri(iri),
        [b'_', b':', label @ ..] => str::from_utf8(label).is_ok_and(is_label),
        _ => is_canonical_literal(term),
    }
}

/// The text before and after the first space or tab.
#[inline]
fn split(text: &[u8]) -> Option<(&[u8], &[u8])> {
    memchr2(b' ', b'\t', text).map(|at| (&text[..at], &text[at + 1..]))
}

/// An object, and the graph after it, which is empty for the default graph.
#[inline]
fn split_graph(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let from = if text.starts_with(b"\"") { memrchr(b'"', text)? } else { 0 };
    Some(match split(&text[from..]) {
        Some((end, graph)) => (&text[..from + end.len()], graph),
        None => (text, &[]),
    })
}
