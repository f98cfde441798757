use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufWriter, Seek, Write};

use hg2_core::snapshot::{Snapshot, SnapshotError, Writer};

use super::derived::{End, Marks};
use super::merge::{Ids, Merged, merge};
use super::meter::{Meter, Report};
use super::orders::{OtherOrders, index_subjects, statement};
use super::renumber;
use super::run::read_runs;
use crate::input::{Input, ReadOptions, Warning};
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::coding::TermDecoder;
use crate::store::degrees::Tally;
use crate::store::history::{DATATYPES, Datatypes, HISTORY, History};
use crate::store::index::Shape;
use crate::store::links::LinksWriter;
use crate::store::name_index::NameIndexWriter;
use crate::store::word_index::WordIndexWriter;
use crate::store::{
    ASSERTED, KIND, Known, META, Meta, ROLES, Roles, Sections, Statements, Store, TermId, Triple,
};
use crate::term::{Prefixes, vocabulary};
use crate::{LoadError, Phase};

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

    /// About the size of the snapshot.
    pub(crate) fn bytes(&self) -> u64 {
        self.sections.iter().map(|(_, spool)| spool.len()).sum()
    }

    /// Writes the snapshot to a file that has no name, and maps it.
    pub(crate) fn into_temporary(
        self,
        scratch: &Scratch,
        report: Report<'_>,
    ) -> Result<Snapshot, SnapshotError> {
        let mut file = tempfile::tempfile_in(scratch.folder())?;
        self.write(BufWriter::with_capacity(1 << 20, &mut file), report)?;
        Snapshot::from_file(&file)
    }

    pub(crate) fn write<W: Write + Seek>(
        self,
        out: W,
        report: Report<'_>,
    ) -> Result<W, SnapshotError> {
        let meter = Meter::start(Phase::Writing, self.bytes(), report);
        let mut writer = Writer::new(out, KIND)?;
        writer.encode(META, &self.meta)?;
        writer.encode(&Statements::shape_section(ASSERTED), &self.shape)?;
        writer.encode(DATATYPES, &self.datatypes)?;
        self.history.map(|history| writer.encode(HISTORY, &history)).transpose()?;
        for (name, spool) in self.sections {
            writer.section(&name, spool.reader())?;
            meter.add(spool.len());
        }
        Ok(writer.finish()?)
    }
}

pub(crate) fn build(
    inputs: Vec<Input>,
    options: &ReadOptions,
    has_words: bool,
    scratch: &Scratch,
    report: Report<'_>,
) -> Result<Built, LoadError> {
    let (mut runs, read) = read_runs(inputs, options, scratch, report)?;
    let shelf = &Shelf::new(scratch);
    let Merged { dictionary, terms, text_roles, ids, datatypes } =
        merge(&runs, scratch, shelf, report)?;
    runs.iter_mut().for_each(|run| run.terms = shelf.spool());

    let mut marks = Marks::new(scratch);
    let known = &mark_vocabulary(&ids[0], &mut marks)?;
    let mut shape = renumber::survey(&runs, &ids, terms, &mut marks)?;
    // The longest chain of passes: renumbering, subjects, objects and then names.
    let meter = &Meter::start(Phase::Indexing, 3 * shape.row_bound + u64::from(terms), report);
    let rows = renumber::rows(runs.into_iter().zip(ids), &shape, &mut marks, scratch, meter)?;

    let (mut subjects, mut objects) = (End::new(shelf), End::new(shelf));
    let (mut links, mut tick) = (LinksWriter::new(scratch), meter.ticker());
    let (by_subject, OtherOrders { by_object, by_predicate, by_graph }) =
        index_subjects(rows, &mut shape, scratch, shelf, |statement| {
            tick();
            subjects.see_subject(statement.triple, known, &text_roles, &mut links)
        })?;

    let texts = &dictionary[0].1;
    let objects_and_names = || {
        let by_object = by_object.index(&shape, shelf, |row| {
            tick();
            objects.see_object(statement(&shape, row).triple, known)
        })?;
        let roles =
            marks.with_the_rest(&text_roles, [&mut subjects, &mut objects], terms, shelf)?;
        let (name_index, names) = index_names(texts, &roles, scratch, shelf, meter)?;
        io::Result::Ok(([by_object, vec![(ROLES.into(), roles)], name_index], names))
    };
    let other_indexes = || {
        let by_predicate = by_predicate.index(&shape, shelf, |_| Ok(()))?;
        let by_graph = by_graph.index(&shape, shelf, |_| Ok(()))?;
        io::Result::Ok([by_predicate, by_graph])
    };
    let links = || links.finish(shelf, terms, shape.rows);
    let words = || has_words.then(|| index_words(texts, terms, scratch, shelf)).transpose();
    let ((first, other_indexes), (words, links)) =
        rayon::join(|| rayon::join(objects_and_names, other_indexes), || rayon::join(words, links));
    let (first, names) = first?;
    let (degrees, max_degree) = Tally::sum([subjects.degrees, objects.degrees], shelf, terms)?;

    let rest = [dictionary, degrees, links?, by_subject, words?.unwrap_or_default()];
    Ok(Built {
        meta: Meta { terms, max_degree, names, prefixes: Prefixes::new(read.prefixes) },
        shape,
        datatypes,
        history: None,
        sections: rest.into_iter().chain(first).chain(other_indexes?).flatten().collect(),
        warnings: read.warnings,
    })
}

/// Finds the ids of the first run's terms, and gives them the roles that their own axioms do.
fn mark_vocabulary(first_run: &Spool, marks: &mut Marks) -> io::Result<Known> {
    let (texts, ids) = (Known::texts().collect::<BTreeSet<_>>(), Ids::read(first_run)?);
    let ids: BTreeMap<_, _> = texts.into_iter().zip((1..).map(|rank| ids.of(rank))).collect();
    let known = Known::new(|text| ids.get(text).copied()).expect("the first run has them");
    for axiom in vocabulary::axioms() {
        let [subject, predicate, object] = axiom.map(|text| ids[text]);
        let (of_subject, of_object) = known.roles_in(Triple::new(subject, predicate, object));
        marks.add(subject, of_subject)?;
        marks.add(object, of_object)?;
    }
    Ok(known)
}

fn index_names(
    texts: &Spool,
    roles: &Spool,
    scratch: &Scratch,
    shelf: &Shelf,
    meter: &Meter<'_>,
) -> io::Result<(Sections, u64)> {
    let (terms, mut roles) = (roles.len() as u32, roles.reader());
    let (mut names, mut tick) = (NameIndexWriter::new(scratch), meter.ticker());
    each_text(texts, |id, text| {
        tick();
        let [roles] = roles.record()?.unwrap_or_default();
        names.offer(id, text, Roles::from_bits_retain(roles))
    })?;
    names.finish(shelf, terms)
}

fn index_words(
    texts: &Spool,
    terms: u32,
    scratch: &Scratch,
    shelf: &Shelf,
) -> io::Result<Sections> {
    let mut words = WordIndexWriter::new(scratch);
    each_text(texts, |id, text| words.offer(id, text))?;
    words.finish(shelf, terms)
}

fn each_text(
    texts: &Spool,
    mut visit: impl FnMut(TermId, &str) -> io::Result<()>,
) -> io::Result<()> {
    let (mut decoder, mut id) = (TermDecoder::new(texts), 0);
    while decoder.advance()? {
        visit(TermId(id), str::from_utf8(&decoder.term).map_err(io::Error::other)?)?;
        id += 1;
    }
    Ok(())
}
