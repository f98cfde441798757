//! A batch, sorted and set aside until every batch is read.

use std::io;
use std::sync::Mutex;

use super::literals::LiteralCounts;
use super::meter::Report;
use super::term_sort::each_sorted;
use crate::input::batch::{Batch, LocalId};
use crate::input::{self, Input, ReadOptions};
use crate::lock::lock;
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::Known;
use crate::store::coding::put_term;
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
    let runs = Mutex::new(vec![Run::seal(&mut vocabulary, &shelf)?]);
    let seal = |batch: &mut _| Run::seal(batch, &shelf).map(|run| lock(&runs).push(run));
    let reading = |done, total| report(Progress { phase: Phase::Reading, done, total });
    let report = input::read(inputs, options, scratch.batch_bytes(), &reading, &seal)?;
    Ok((std::mem::take(&mut lock(&runs)), report))
}

impl Run {
    fn seal(batch: &mut Batch, shelf: &Shelf) -> io::Result<Self> {
        let datatypes = intern_datatypes(batch);
        let mut ranks = vec![0; batch.term_count()];
        let (mut terms, mut previous, mut rank) = (shelf.spool(), &[][..], 0);
        each_sorted(batch, |id, term| {
            rank += 1;
            ranks[id.index()] = rank;
            put_term(std::mem::replace(&mut previous, term), term, &mut terms)
        })?;

        let (mut statements, mut predicates, mut graphs) = (shelf.spool(), Vec::new(), 0);
        // For each term that is a predicate, its place in `predicates`.
        let mut places = vec![u32::MAX; batch.term_count()];
        for &[subject, predicate, object, graph] in batch.statements() {
            let place = &mut places[predicate.index()];
            if *place == u32::MAX {
                *place = predicates.len() as u32;
                predicates.push(ranks[predicate.index()]);
            }
            let [subject, object, graph] = [subject, object, graph].map(|id| ranks[id.index()]);
            graphs |= graph;
            statements.put(bytemuck::bytes_of(&[subject, *place, object, graph]))?;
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
    batch.records().for_each(|record| literals.add(batch.term(record).1));
    literals.by_datatype().keys().map(|datatype| batch.intern(datatype.as_bytes())).collect()
}
