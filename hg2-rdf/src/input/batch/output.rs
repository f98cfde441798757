//! Where a parser that reads alone puts its statements.
//!
//! Looking terms up takes as long as parsing them. So the parser only copies them to a tray, and
//! another thread, if one is idle, empties the tray into a batch.

use std::sync::Arc;

use super::{AHEAD, Batch, Batches, Key};
use crate::input::ReadError;

/// Small enough to stay in the cache, and large enough to be worth waking a thread for.
const TRAY_BYTES: usize = 1 << 18;
/// With so many trays waiting, no thread is idle, and the parser empties the next itself.
const WAITING_TRAYS: usize = 4;

pub(in crate::input) struct Output<'a> {
    batches: &'a Batches<'a>,
    /// Has a tray emptied by any idle thread.
    send: &'a dyn Fn(Tray, Arc<()>),
    tray: Tray,
    /// Counts the trays handed on. A place is good only while this stays the same.
    generation: u64,
    /// Each waiting tray holds a clone.
    waiting: Arc<()>,
    statements: u64,
}

/// Statements over a list of terms that may repeat.
#[derive(Default)]
struct Tray {
    text: Vec<u8>,
    /// Where each term starts and ends.
    terms: Vec<[u32; 2]>,
    statements: Vec<[u32; 4]>,
}

/// A term's canonical text, in a buffer that is used again. It remembers its place on the tray, so
/// a subject is looked up once for all its statements, and enters a batch only as part of one.
#[derive(Default)]
pub(in crate::input) struct Spelling {
    text: String,
    place: Option<(u64, u32)>,
}

impl Spelling {
    pub(in crate::input) fn of(text: &str) -> Self {
        Self { text: text.to_owned(), place: None }
    }

    /// With room for most terms.
    pub(in crate::input) fn roomy() -> Self {
        Self { text: String::with_capacity(128), place: None }
    }

    pub(in crate::input) fn text(&self) -> &str {
        &self.text
    }

    /// Empties it for another term to be written. Left empty, it is the default graph.
    #[inline]
    pub(in crate::input) fn rewrite(&mut self) -> &mut String {
        self.place = None;
        self.text.clear();
        &mut self.text
    }
}

impl Output<'_> {
    /// Runs `parse` with an output, and waits until all is in batches. Also gives the number of
    /// statements.
    pub(in crate::input) fn gather<T>(
        batches: &Batches<'_>,
        parse: impl FnOnce(&mut Output<'_>) -> T,
    ) -> (T, u64) {
        rayon::in_place_scope(|threads| {
            let send = &|tray: Tray, waiting| {
                threads.spawn(move |_| {
                    drop(waiting);
                    tray.empty(batches);
                });
            };
            let (tray, generation, waiting, statements) = Default::default();
            let mut output = Output { batches, send, tray, generation, waiting, statements };
            let parsed = parse(&mut output);
            output.tray.empty(batches);
            (parsed, output.statements)
        })
    }

    /// Adds a statement: subject, predicate, object and graph.
    #[inline]
    pub(in crate::input) fn add(&mut self, statement: [&mut Spelling; 4]) -> Result<(), ReadError> {
        let mut places = [0; 4];
        for (term, place) in statement.into_iter().zip(&mut places) {
            *place = match term.place {
                Some((generation, place)) if generation == self.generation => place,
                _ => term.place.insert((self.generation, self.tray.put(&term.text))).1,
            };
        }
        self.tray.statements.push(places);
        self.statements += 1;
        if self.tray.bytes() < self.tray_bytes() {
            return Ok(());
        }
        self.hand_on();
        self.batches.check()
    }

    #[inline]
    fn tray_bytes(&self) -> usize {
        TRAY_BYTES.min(self.batches.batch_bytes / 8)
    }

    #[cold]
    fn hand_on(&mut self) {
        self.generation += 1;
        let next = Tray { text: Vec::with_capacity(self.tray_bytes()), ..Tray::default() };
        let tray = std::mem::replace(&mut self.tray, next);
        // A tray with a huge term never waits, so that those which do take little memory.
        if tray.bytes() > 2 * TRAY_BYTES || Arc::strong_count(&self.waiting) > WAITING_TRAYS {
            tray.empty(self.batches);
        } else {
            (self.send)(tray, self.waiting.clone());
        }
    }
}

impl Tray {
    #[inline]
    fn put(&mut self, term: &str) -> u32 {
        let start = self.text.len() as u32;
        self.text.extend_from_slice(term.as_bytes());
        self.terms.push([start, self.text.len() as u32]);
        self.terms.len() as u32 - 1
    }

    #[inline]
    fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.statements.as_slice())
    }

    fn empty(self, batches: &Batches<'_>) {
        batches.fill(|batch| self.intern(batch));
    }

    fn intern(self, batch: &mut Batch) {
        let text = |&[start, end]: &[u32; 2]| &self.text[start as usize..end as usize];
        let (mut ids, mut keys) = (Vec::with_capacity(self.terms.len()), Vec::<Key>::new());
        for terms in self.terms.chunks(2 * AHEAD) {
            keys.extend(terms.iter().map(|term| batch.key(text(term))));
            keys.iter().for_each(|&key| batch.prepare(key));
            let terms = terms.iter().zip(keys.drain(..));
            ids.extend(terms.map(|(term, key)| batch.intern_by(text(term), key)));
        }
        for statement in self.statements {
            batch.push(statement.map(|place| ids[place as usize]));
        }
    }
}
