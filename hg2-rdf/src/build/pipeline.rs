use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Seek, Write};
use std::sync::{Mutex, PoisonError};

use hg2_core::snapshot::{SnapshotError, Writer};

use super::derived::Derived;
use super::merge::{Ids, Merged, merge};
use super::orders::Unsorted;
use super::run::{Rank, Run};
use crate::batch::Batch;
use crate::input::{self, Input, ReadOptions, Warning};
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::coding::TermDecoder;
use crate::store::degrees::Tally;
use crate::store::history::{DATATYPES, Datatypes, HISTORY, History};
use crate::store::index::Shape;
use crate::store::name_index::NameIndexWriter;
use crate::store::word_index::WordIndexWriter;
use crate::store::{
    ASSERTED, KIND, Known, META, Meta, ROLES, Roles, Sections, Statement, Statements, Store,
    TermId, Triple,
};
use crate::term::{Prefixes, vocabulary};
use crate::{LoadError, Phase, Progress};

/// A snapshot that is ready to be written.
pub(crate) struct Built {
    meta: Meta,
    shape: Shape,
    datatypes: Datatypes,
    history: Option<History>,
    sections: Sections,
    pub(crate) warnings: Vec<Warning>,
}

impl Built {
    /// Keeps what `old` has besides its statements.
    pub(crate) fn succeed(&mut self, old: &Store) -> Result<(), SnapshotError> {
        self.meta.prefixes = old.prefixes().clone();
        self.history = Some(old.history()?);
        Ok(())
    }

    pub(crate) fn write<W: Write + Seek>(self, out: W) -> Result<W, SnapshotError> {
        let mut writer = Writer::new(out, KIND)?;
        writer.encode(META, &self.meta)?;
        writer.encode(&Statements::shape_section(ASSERTED), &self.shape)?;
        writer.encode(DATATYPES, &self.datatypes)?;
        self.history.map(|history| writer.encode(HISTORY, &history)).transpose()?;
        for (name, spool) in self.sections {
            writer.section(&name, spool.reader())?;
        }
        Ok(writer.finish()?)
    }
}

pub(crate) fn build(
    inputs: Vec<Input>,
    options: &ReadOptions,
    has_words: bool,
    scratch: &Scratch,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<Built, LoadError> {
    let (runs, report) = read_runs(inputs, options, scratch, progress)?;

    progress(Progress::begin(Phase::Sorting));
    let shelf = Shelf::new(scratch);
    let Merged { dictionary, roles, ids, datatypes } = merge(&runs, scratch, &shelf)?;
    let terms = roles.len() as u32;
    let vocabulary = vocabulary_ids(&ids[0])?;
    let known = Known::new(|text| vocabulary.get(text).copied()).expect("the first run has them");
    let mut derived = Derived::new(&known, roles, scratch, &shelf);
    for axiom in vocabulary::axioms() {
        let [subject, predicate, object] = axiom.map(|text| vocabulary[text]);
        let (of_subject, of_object) = known.roles_in(Triple::new(subject, predicate, object));
        derived.mark(subject, of_subject);
        derived.mark(object, of_object);
    }
    let unsorted = renumber(runs, ids, &mut derived, scratch)?;

    progress(Progress::begin(Phase::Indexing));
    let by_subject =
        unsorted.sort_by_subject(ASSERTED, &shelf, |statement| derived.see(statement))?;
    let Derived { roles, links, outgoing, .. } = derived;
    let (rows, mut incoming, mut last) = (by_subject.shape.rows, Tally::new(&shelf), None);
    let count_incoming = |Statement { triple, .. }| {
        let counts = last.replace(triple) != Some(triple) && triple.subject != triple.object;
        if counts { incoming.add(triple.object) } else { Ok(()) }
    };
    let (indexes, (links, names)) = rayon::join(
        || by_subject.finish(&shelf, count_incoming),
        || {
            rayon::join(
                || links.finish(&shelf, terms, rows),
                || {
                    let (mut sections, names) =
                        index_names(&dictionary[0].1, &roles, scratch, &shelf)?;
                    if has_words {
                        sections.extend(index_words(&dictionary[0].1, terms, scratch, &shelf)?);
                    }
                    io::Result::Ok((sections, names))
                },
            )
        },
    );
    let ((indexes, shape), (name_index, names)) = (indexes?, names?);
    let (degrees, max_degree) = Tally::sum([outgoing, incoming], &shelf, terms)?;

    let parts = [dictionary, roles_section(&roles, &shelf)?, degrees, name_index, links?, indexes];
    Ok(Built {
        meta: Meta { terms, max_degree, names, prefixes: Prefixes::new(report.prefixes) },
        shape,
        datatypes,
        history: None,
        sections: parts.into_iter().flatten().collect(),
        warnings: report.warnings,
    })
}

/// The first run holds the vocabulary that every store has ids for.
fn read_runs(
    inputs: Vec<Input>,
    options: &ReadOptions,
    scratch: &Scratch,
    progress: &(dyn Fn(Progress) + Sync),
) -> Result<(Vec<Run>, input::Report), LoadError> {
    let shelf = Shelf::new(scratch);
    let mut vocabulary = Batch::new();
    for text in Known::texts() {
        vocabulary.intern(text.as_bytes());
    }
    let runs = Mutex::new(vec![Run::seal(vocabulary, &shelf)?]);
    let seal = |batch| {
        let run = Run::seal(batch, &shelf)?;
        runs.lock().unwrap_or_else(PoisonError::into_inner).push(run);
        Ok(())
    };
    let reading = |done, total| progress(Progress { phase: Phase::Reading, done, total });
    let report = input::read(inputs, options, scratch.batch_bytes(), &reading, &seal)?;
    Ok((runs.into_inner().unwrap_or_else(PoisonError::into_inner), report))
}

fn vocabulary_ids(first_run: &Spool) -> io::Result<BTreeMap<&'static str, TermId>> {
    let (texts, ids) = (Known::texts().collect::<BTreeSet<_>>(), Ids::read(first_run)?);
    Ok(texts.into_iter().zip(1..).map(|(text, rank)| (text, ids.of(rank))).collect())
}

/// Gives each run's statements their final ids, and frees the run.
fn renumber(
    runs: Vec<Run>,
    ids: Vec<Spool>,
    derived: &mut Derived<'_>,
    scratch: &Scratch,
) -> io::Result<Unsorted> {
    let mut predicates = BTreeSet::new();
    for (run, ids) in runs.iter().zip(&ids) {
        let ids = Ids::read(ids)?;
        predicates.extend(run.predicates.iter().map(|&rank| ids.of(rank)));
        for &rank in &run.datatypes {
            derived.mark(ids.of(rank), Roles::DATATYPE);
        }
    }
    for &predicate in &predicates {
        derived.mark(predicate, Roles::PROPERTY | Roles::HYPERNODE);
    }

    let terms = derived.roles.len() as u32;
    let mut unsorted = Unsorted::new(scratch, terms, predicates.into_iter().collect());
    for (run, ids) in runs.into_iter().zip(ids) {
        let (ids, mut statements) = (Ids::read(&ids)?, run.statements.reader());
        while let Some(record) = statements.record::<16>()? {
            let [subject, predicate, object, graph]: [Rank; 4] = bytemuck::cast(record);
            let triple = Triple::new(ids.of(subject), ids.of(predicate), ids.of(object));
            unsorted.push(Statement { triple, graph: (graph != 0).then(|| ids.of(graph)) })?;
        }
    }
    Ok(unsorted)
}

fn index_names(
    terms: &Spool,
    roles: &[Roles],
    scratch: &Scratch,
    shelf: &Shelf,
) -> io::Result<(Sections, u64)> {
    let (mut decoder, mut names) = (TermDecoder::new(terms), NameIndexWriter::new(scratch));
    for (&roles, id) in roles.iter().zip(0..) {
        decoder.advance()?;
        names.offer(TermId(id), str::from_utf8(&decoder.term).map_err(io::Error::other)?, roles)?;
    }
    names.finish(shelf, roles.len() as u32)
}

fn index_words(
    terms: &Spool,
    count: u32,
    scratch: &Scratch,
    shelf: &Shelf,
) -> io::Result<Sections> {
    let (mut decoder, mut words) = (TermDecoder::new(terms), WordIndexWriter::new(scratch));
    for id in 0..count {
        decoder.advance()?;
        words.offer(TermId(id), str::from_utf8(&decoder.term).map_err(io::Error::other)?)?;
    }
    words.finish(shelf, count)
}

fn roles_section(roles: &[Roles], shelf: &Shelf) -> io::Result<Sections> {
    let mut spool = shelf.spool();
    roles.iter().try_for_each(|roles| spool.put(&[roles.bits()]))?;
    Ok(vec![(ROLES.into(), spool)])
}
