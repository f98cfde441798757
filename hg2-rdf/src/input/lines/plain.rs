//! The fast path: a line whose terms are spelled as a batch spells them.
//!
//! Such a line needs no parsing. It is cut at its spaces, and each piece is looked up as it lies
//! in the block. A piece that the batch knows is valid, so only a new one is checked.

use memchr::{memchr2, memrchr};

use crate::batch::{Batch, LocalId};
use crate::input::output::Output;
use crate::input::term::{is_canonical_literal, is_label, is_valid_iri};

pub(super) struct PlainLines<'a> {
    has_graphs: bool,
    scope: &'a str,
    scoped: Vec<u8>,
    /// The last subject and graph, which the next line mostly repeats.
    subject: Recent<'a>,
    graph: Recent<'a>,
    generation: u64,
}

#[derive(Clone, Copy)]
struct Recent<'a> {
    text: &'a [u8],
    id: LocalId,
}

const NOTHING: Recent<'_> = Recent { text: b"", id: Batch::DEFAULT_GRAPH };

impl<'a> PlainLines<'a> {
    pub(super) fn new(has_graphs: bool, scope: &'a str) -> Self {
        let scoped = Vec::new();
        Self { has_graphs, scope, scoped, subject: NOTHING, graph: NOTHING, generation: 0 }
    }

    /// The statement on a plain line. Any other line leaves the batch as it was.
    #[inline]
    pub(super) fn read(&mut self, line: &'a [u8], output: &mut Output) -> Option<[LocalId; 4]> {
        if self.generation != output.generation {
            (self.generation, self.subject, self.graph) = (output.generation, NOTHING, NOTHING);
        }
        let line = line.strip_suffix(b" ").unwrap_or(line).strip_suffix(b".")?;
        let line = line.strip_suffix(b" ").or(line.strip_suffix(b"\t")).unwrap_or(line);
        let (subject, known_subject, rest) = match line.strip_prefix(self.subject.text) {
            Some([b' ' | b'\t', rest @ ..]) if !self.subject.text.is_empty() => {
                (self.subject.text, Some(self.subject.id), rest)
            }
            _ => split(line).map(|(subject, rest)| (subject, None, rest))?,
        };
        let (predicate, rest) = split(rest)?;
        let (object, graph) = if self.has_graphs { split_graph(rest)? } else { (rest, &[][..]) };
        if subject.starts_with(b"\"") || !predicate.starts_with(b"<") || graph.starts_with(b"\"") {
            return None;
        }

        let batch = &mut output.batch;
        let s = if known_subject.is_some() { known_subject } else { self.look_up(subject, batch)? };
        let p = self.look_up(predicate, batch)?;
        let o = self.look_up(object, batch)?;
        let g = match graph {
            [] => Some(Batch::DEFAULT_GRAPH),
            _ if graph == self.graph.text => Some(self.graph.id),
            _ => self.look_up(graph, batch)?,
        };
        // Only now is the line known to be good, and may its new terms go in.
        let mut id =
            |known: Option<_>, term| known.unwrap_or_else(|| batch.intern(self.spell(term)));
        let ids = [id(s, subject), id(p, predicate), id(o, object), id(g, graph)];
        self.subject = Recent { text: subject, id: ids[0] };
        self.graph = Recent { text: graph, id: ids[3] };
        Some(ids)
    }

    /// Nothing if the term is not plain, and otherwise its id if it has one yet.
    #[inline]
    fn look_up(&mut self, term: &[u8], batch: &Batch) -> Option<Option<LocalId>> {
        // The blank nodes inside a triple term would need their scope.
        if term.starts_with(b"<<") {
            return None;
        }
        let id = batch.find(self.spell(term));
        (id.is_some() || is_plain(term)).then_some(id)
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
