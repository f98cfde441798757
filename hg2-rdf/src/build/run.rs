//! A batch, sorted and set aside until every batch is read.

use std::hint::black_box;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use super::literals::LiteralCounts;
use super::meter::Report;
use super::term_sort::sorted_ids;
use crate::batch::{Batch, LocalId};
use crate::input::{self, Input, ReadOptions};
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::Known;
use crate::store::coding::TermEncoder;
use crate::{LoadError, Phase, Progress};

/// A term's place in a run's sorted terms, counted from one. Zero is the default graph.
pub(super) type Rank = u32;

pub(super) struct Run {
    pub(super) terms: Spool,
    pub(super) term_count: u64,
    /// Four numbers each: the subject's rank, the predicate's place in `predicates`, and the ranks
    /// of the object and the graph.
    pub(super) statements: Spool,
    pub(super) predicates: Vec<Rank>,
    pub(super) datatypes: Vec<Rank>,
    pub(super) has_named_graphs: bool,
}

/// Reads the inputs into runs. The first holds the vocabulary that every store has ids for.
pub(super) fn read_runs(
    inputs: Vec<Input>,
    options: &ReadOptions,
    scratch: &Scratch,
    report: Report<'_>,
) -> Result<(Vec<Run>, input::Report), LoadError> {
    let shelf = Shelf::new(scratch);
    let mut vocabulary = Batch::new();
    for text in Known::texts() {
        vocabulary.intern(text.as_bytes());
    }
    let runs = Mutex::new(vec![Run::seal(vocabulary, &shelf)]);
    let keep = |run| runs.lock().unwrap_or_else(PoisonError::into_inner).push(run);
    let reading = |done, total| report(Progress { phase: Phase::Reading, done, total });
    // Turtle keeps just one thread busy, so one batch at a time is left for an idle thread to seal.
    let is_left = AtomicBool::new(rayon::current_num_threads() == 1);
    let report = rayon::in_place_scope(|scope| {
        let seal = |batch| {
            if is_left.swap(true, Ordering::Relaxed) {
                keep(Ok(Run::seal(batch, &shelf)?));
            } else {
                scope.spawn(|_| {
                    let run = Run::seal(batch, &shelf);
                    // After a failure the next batch is sealed in place, and stops the reading.
                    is_left.store(run.is_err(), Ordering::Relaxed);
                    keep(run);
                });
            }
            Ok(())
        };
        input::read(inputs, options, scratch.batch_bytes(), &reading, &seal)
    })?;
    let runs = runs.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok((runs.into_iter().collect::<io::Result<_>>()?, report))
}

impl Run {
    fn seal(mut batch: Batch, shelf: &Shelf) -> io::Result<Self> {
        let datatypes = intern_datatypes(&mut batch);
        let mut ranks = vec![0; batch.term_count()];
        let (mut terms, mut encoder) = (shelf.spool(), TermEncoder::default());
        let sorted = sorted_ids(&batch);
        sorted.iter().zip(1..).for_each(|(id, rank)| ranks[id.index()] = rank);
        for ids in sorted.chunks(32) {
            // Touching several terms first lets their cache misses overlap.
            black_box(ids.iter().fold(0, |bits, &id| bits | batch.term(id).last().unwrap_or(&0)));
            ids.iter().try_for_each(|&id| encoder.put(batch.term(id), &mut terms))?;
        }

        let (mut statements, mut predicates, mut graphs) = (shelf.spool(), Vec::new(), 0);
        // For each term, its place in `predicates` plus one, or zero.
        let mut places = vec![0; batch.term_count()];
        for &[subject, predicate, object, graph] in batch.statements() {
            let place = &mut places[predicate.index()];
            if *place == 0 {
                predicates.push(ranks[predicate.index()]);
                *place = predicates.len() as u32;
            }
            let [subject, object, graph] = [subject, object, graph].map(|id| ranks[id.index()]);
            graphs |= graph;
            statements.put(bytemuck::bytes_of(&[subject, *place - 1, object, graph]))?;
        }
        terms.seal()?;
        statements.seal()?;
        Ok(Self {
            terms,
            term_count: batch.term_count() as u64 - 1,
            statements,
            predicates,
            datatypes: datatypes.into_iter().map(|id| ranks[id.index()]).collect(),
            has_named_graphs: graphs != 0,
        })
    }

    pub(super) fn statement_count(&self) -> u64 {
        self.statements.len() / size_of::<[Rank; 4]>() as u64
    }
}

/// A literal has a connector to its datatype, so that needs an id too.
fn intern_datatypes(batch: &mut Batch) -> Vec<LocalId> {
    let mut literals = LiteralCounts::default();
    batch.ids().for_each(|id| literals.add(batch.term(id)));
    literals.by_datatype().keys().map(|datatype| batch.intern(datatype.as_bytes())).collect()
}
