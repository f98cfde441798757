//! The order of the passes, and which of them run side by side.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use rayon::join;

use super::derived::{End, Marks, TextRoles};
use super::merge::{Ids, Merged, merge};
use super::meter::{Meter, Report};
use super::orders::{BySubject, Unsorted, index_subjects, triple};
use super::run::{Run, read_runs};
use super::{Built, renumber, texts};
use crate::input::{Input, ReadOptions};
use crate::spill::{Scratch, Shelf, Spool};
use crate::store::degrees::Tally;
use crate::store::index::Shape;
use crate::store::links::LinksWriter;
use crate::store::{Known, Meta, ROLES, Sections, Triple};
use crate::term::{Prefixes, vocabulary};
use crate::{LoadError, Phase};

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

    let passes = Passes { terms, texts: &dictionary[0].1, text_roles, scratch, shelf, report };
    let words = || has_words.then(|| texts::index_words(passes.texts, scratch, shelf)).transpose();
    let (indexed, words) = join(|| passes.run(runs, ids), words);
    let (mut meta, shape, indexes) = indexed?;
    meta.prefixes = Prefixes::new(read.prefixes);
    let sections =
        [dictionary, indexes, words?.unwrap_or_default()].into_iter().flatten().collect();
    Ok(Built { meta, shape, datatypes, history: None, sections, warnings: read.warnings })
}

/// What all the passes after the merge share.
struct Passes<'a> {
    terms: u32,
    texts: &'a Spool,
    text_roles: TextRoles,
    scratch: &'a Scratch,
    shelf: &'a Shelf,
    report: Report<'a>,
}

impl Passes<'_> {
    /// Three stages, each of two passes or more that need nothing of one another.
    fn run(&self, runs: Vec<Run>, ids: Vec<Spool>) -> io::Result<(Meta, Shape, Sections)> {
        let &Self { terms, texts, ref text_roles, scratch, shelf, report } = self;
        let mut marks = Marks::new(scratch);
        let known = &mark_vocabulary(&ids[0], &mut marks)?;
        let shape = renumber::survey(&runs, &ids, terms, &mut marks)?;
        let meter = &Meter::start(Phase::Indexing, 4 * shape.row_bound, report);

        let (rows, names) = join(
            || renumber::rows(runs.into_iter().zip(ids), &shape, &mut marks, scratch, meter),
            || texts::name_iris(texts, scratch),
        );
        let ([by_subject, by_object], mut names) = (rows?, names?);

        let (mut subjects, mut objects) = (End::new(shelf), End::new(shelf));
        let mut links = LinksWriter::new(scratch);
        let (by_subject, by_object) = join(
            || {
                let mut tick = meter.ticker();
                index_subjects(by_subject, &shape, scratch, shelf, |triple| {
                    tick();
                    subjects.see_subject(triple, known, text_roles, &mut links)
                })
            },
            || self.index(by_object, &shape, meter, |triple| objects.see_object(triple, known)),
        );
        let BySubject { index, rows, rows_in_named_graphs, others } = by_subject?;
        let (shape, by_object) = (Shape { rows, rows_in_named_graphs, ..shape }, by_object?);

        let of_terms = || {
            let ends = [&mut subjects, &mut objects];
            let roles = marks.with_the_rest(text_roles, ends, terms, shelf)?;
            texts::name_labels(texts, &roles, &mut names)?;
            let (name_index, names) = names.finish(shelf, terms)?;
            let (degrees, max_degree) =
                Tally::sum([subjects.degrees, objects.degrees], shelf, terms)?;
            let meta = Meta { terms, max_degree, names, prefixes: Prefixes::default() };
            io::Result::Ok((meta, [vec![(ROLES.into(), roles)], degrees, name_index]))
        };
        let others = || others.map(|rows| self.index(rows, &shape, meter, |_| Ok(())));
        let (of_terms, ([by_predicate, by_graph], links)) =
            join(of_terms, || join(others, || links.finish(shelf, terms, rows)));
        let (meta, of_terms) = of_terms?;
        let indexes = [links?, index, by_object, by_predicate?, by_graph?];
        Ok((meta, shape, of_terms.into_iter().chain(indexes).flatten().collect()))
    }

    fn index(
        &self,
        rows: Unsorted,
        shape: &Shape,
        meter: &Meter<'_>,
        mut visit: impl FnMut(Triple) -> io::Result<()>,
    ) -> io::Result<Sections> {
        let mut tick = meter.ticker();
        rows.index(shape, self.shelf, |row| {
            tick();
            visit(triple(shape, row))
        })
    }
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
