//! Runs the sweep and then the saturation: for a load, for entailment, and to cut a proof short.

use std::io;

use hg2_core::snapshot::Snapshot;
use hg2_traverse::Budget;
use rayon::prelude::*;

use super::facts::Facts;
use super::room::Room;
use super::saturation::Saturation;
use super::{contradictions, packing, sweep};
use crate::LoadError;
use crate::infer::Inference;
use crate::infer::rules::{Family, Rule, rules};
use crate::spill::Scratch;
use crate::store::inferred::{INFERRED, Summary};
use crate::store::{Pattern, Statements, Store, TermId, Triple};
use crate::term::vocabulary::{owl, rdfs};

/// The inferred sections for `store`, whose ids must sort as its terms do: it has no log.
pub(crate) fn close(
    store: &Store,
    level: Inference,
    scratch: &Scratch,
) -> Result<Snapshot, LoadError> {
    let (room, mut summary) = (Room::new(scratch.budget()), Summary::new(level));
    let mut parts = sweep::sweep(store, &room)?;
    if level == Inference::Owl || sweep::loose_ends(store).next().is_some() {
        let facts = Facts::new(store, Some(index(store, &parts, scratch)?));
        let derived = match level {
            Inference::Rdfs => saturate(facts, &[], &room)?.into_derived(),
            Inference::Owl => saturate_with_owl(facts, &mut summary, &room)?,
        };
        parts = merged(parts, derived);
    }
    let is_worth_storing = worth_storing(store);
    parts.par_iter_mut().for_each(|part| part.retain(&is_worth_storing));
    Ok(packing::pack(&parts, store.term_count(), &summary, scratch).map_err(io::Error::other)?)
}

/// All that RDFS gives, trivia too.
pub(crate) fn close_with_trivia<'a>(
    store: &'a Store,
    scratch: &Scratch,
) -> Result<Facts<'a>, LoadError> {
    let room = Room::new(scratch.budget());
    let swept = index(store, &sweep::sweep(store, &room)?, scratch)?;
    saturate(Facts::new(store, Some(swept)), &[Family::Trivia], &room)
}

/// Whether the closure under `families` has `goal`, if it can be made in so many `bytes` and in
/// `time`.
pub(crate) fn has(
    store: &Store,
    families: &[Family],
    goal: Triple,
    bytes: usize,
    time: &Budget,
) -> Option<bool> {
    let (room, scratch) =
        (Room::new(bytes).until(time.clone()), Scratch::new(4 * bytes, std::env::temp_dir()));
    let is_built_in = |family: &Family| matches!(family, Family::Rdfs | Family::Equality);
    let (_, more): (Vec<_>, Vec<_>) = families.iter().copied().partition(is_built_in);
    let (swept, more) = (rules(store, &[Family::Rdfs]), rules(store, &more));
    let same_as = store.id(owl!("sameAs")).filter(|_| families.contains(&Family::Equality));
    let closure = || {
        let facts = Facts::new(store, Some(index(store, &sweep::sweep(store, &room)?, &scratch)?));
        Saturation::new(facts, [&swept, &more, &[]], same_as, &room).run()
    };
    let (facts, aliases) = closure().ok()?;
    let [subject, predicate, object] = goal.terms().map(|id| aliases.main(id));
    Some(!facts.all(Pattern::exactly(Triple::new(subject, predicate, object))).is_empty())
}

fn index(store: &Store, parts: &[Vec<Triple>], scratch: &Scratch) -> io::Result<Statements> {
    let terms = store.term_count();
    let packed = packing::pack(parts, terms, &Summary::new(Inference::Rdfs), scratch);
    packed.and_then(|it| Statements::open(&it, INFERRED, terms as u32)).map_err(io::Error::other)
}

/// Finishes what the sweep began, with `more` rules besides those of RDFS.
fn saturate<'a>(facts: Facts<'a>, more: &[Family], room: &Room) -> Result<Facts<'a>, LoadError> {
    let (swept, more) = (rules(facts.store, &[Family::Rdfs]), rules(facts.store, more));
    Ok(Saturation::new(facts, [&swept, &more, &[]], None, room).run()?.0)
}

fn saturate_with_owl(
    facts: Facts<'_>,
    summary: &mut Summary,
    room: &Room,
) -> Result<Vec<Triple>, LoadError> {
    let store = facts.store;
    let [swept, more, checks]: [Vec<Rule>; 3] =
        [Family::Rdfs, Family::Owl, Family::Contradictions].map(|it| rules(store, &[it]));
    let same_as = store.id(owl!("sameAs"));
    let (facts, aliases) = Saturation::new(facts, [&swept, &more, &checks], same_as, room).run()?;
    summary.contradictions = contradictions::find(&facts, &aliases, &checks);
    summary.crowded = aliases.crowded() as u64;
    let ties: Vec<_> = aliases.ties().filter(|&triple| !facts.began_with(triple)).collect();
    Ok([facts.into_derived(), ties].concat())
}

fn merged(parts: Vec<Vec<Triple>>, mut more: Vec<Triple>) -> Vec<Vec<Triple>> {
    if more.is_empty() {
        return parts;
    }
    more.par_sort_unstable();
    more.dedup();
    more.extend(parts.into_iter().flatten());
    // The stable sort sees the two runs, and only merges them.
    more.sort();
    vec![more]
}

/// Leaves out trivia, and what the rules pass through but RDF cannot say: a statement about a
/// triple term, or with a blank node for its predicate.
fn worth_storing(store: &Store) -> impl Fn(&Triple) -> bool + use<> {
    let (known, resource) = (store.known(), store.id(rdfs!("Resource")));
    let [first_iri, first_blank] = ["<=", "_"].map(|text| store.place_of(text));
    let reflexive: Vec<TermId> =
        [owl!("sameAs"), owl!("equivalentClass"), owl!("equivalentProperty")]
            .into_iter()
            .filter_map(|text| store.id(text))
            .chain([known.sub_class_of, known.sub_property_of])
            .collect();
    let universal = [known.rdf_type, known.sub_class_of];
    move |&Triple { subject, predicate, object }| {
        let is_trivial = subject == object && reflexive.contains(&predicate)
            || Some(object) == resource && universal.contains(&predicate);
        !is_trivial && subject >= first_iri && (first_iri..first_blank).contains(&predicate)
    }
}
