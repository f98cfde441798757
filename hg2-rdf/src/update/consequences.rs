//! What follows from adding and removing some statements: the roles, degrees and links that a load
//! finds in one pass over them all, here found by look-ups around the terms that are touched.

use std::collections::{BTreeMap, BTreeSet};

use hg2_core::snapshot::SnapshotError;

use crate::store::overlay::{Change, TermState};
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::term::{Text, vocabulary};

/// Completes a change that so far has only its terms and its statements.
pub(super) fn complete(before: &Store, mut change: Change) -> Result<Change, SnapshotError> {
    let after = &before.changed(vec![change.clone()])?;
    let statements = || change.removed.iter().chain(&change.added);
    let touched = statements().flat_map(|it| it.triple.terms().into_iter().chain(it.graph));
    let mut terms: BTreeMap<TermId, Touched> = touched
        .collect::<BTreeSet<_>>()
        .into_iter()
        .map(|id| (id, Touched::new(before, after, id)))
        .collect();

    let mut links = BTreeSet::new();
    for triple in statements().map(|statement| statement.triple).collect::<BTreeSet<_>>() {
        let Triple { subject, predicate, object } = triple;
        let holds = |store: &Store| i32::from(store.contains(triple));
        let gain = holds(after) - holds(before);
        if gain == 0 || subject == object {
            continue;
        }
        let ends = terms[&subject].roles | terms[&object].roles;
        for id in [object].into_iter().chain((!ends.is_literal()).then_some(subject)) {
            terms.entry(id).and_modify(|it| it.degree = it.degree.saturating_add_signed(gain));
        }
        if !ends.intersects(Roles::IMPASSABLE) && !after.known().is_schema_predicate(predicate) {
            links.insert((subject.min(object), subject.max(object)));
        }
    }

    let literals_before = before.literal_counts()?;
    let datatypes = count_literals(before, after, &terms, &literals_before);
    for &id in datatypes.keys() {
        terms.entry(id).or_insert_with(|| Touched::new(before, after, id));
    }
    let state = |(id, Touched { mut roles, degree })| {
        let literals = datatypes.get(&id).copied().unwrap_or_else(|| literals_before(id));
        roles |= if literals > 0 { Roles::DATATYPE } else { Roles::empty() };
        TermState { id, roles: roles.bits(), degree }
    };
    change.states = terms.into_iter().map(state).collect();
    change.links = links.into_iter().map(|(a, b)| (a, b, are_joined(after, a, b))).collect();
    change.datatypes = datatypes.into_iter().collect();
    Ok(change)
}

struct Touched {
    /// All but being the datatype of a literal.
    roles: Roles,
    degree: u32,
}

impl Touched {
    fn new(before: &Store, after: &Store, id: TermId) -> Self {
        Self { roles: roles(after, id), degree: before.degree(id) }
    }
}

fn roles(store: &Store, id: TermId) -> Roles {
    let (known, text) = (store.known(), store.text(id));
    let [as_subject, as_object] = [Pattern::ANY.subject(id), Pattern::ANY.object(id)];
    let axioms = vocabulary::axioms()
        .filter(|&[subject, _, object]| subject == text || object == text)
        .filter_map(|[s, p, o]| Some(Triple::new(store.id(s)?, store.id(p)?, store.id(o)?)));
    // Of its types each one counts. Of any other predicate, one statement says as much as all.
    let samples =
        known.schema_predicates().into_iter().chain(known.labels.iter().copied()).flat_map(
            |predicate| {
                [as_subject, as_object].map(|at| store.triples(at.predicate(predicate)).next())
            },
        );
    let types = store.triples(as_subject.predicate(known.rdf_type));

    let mut roles = Roles::of_text(text.as_bytes());
    for triple in samples.flatten().chain(types).chain(axioms) {
        let (of_subject, of_object) = known.roles_in(triple);
        for (term, more) in [(triple.subject, of_subject), (triple.object, of_object)] {
            roles = if term == id { roles.with(more) } else { roles };
        }
    }
    let places = [
        (as_subject, Roles::HYPERNODE),
        (as_object, Roles::HYPERNODE),
        (Pattern::ANY.predicate(id), Roles::HYPERNODE | Roles::PROPERTY),
        (Pattern { graph: Some(Some(id)), ..Pattern::ANY }, Roles::GRAPH_NAME),
    ];
    let taken = places.into_iter().filter(|&(pattern, _)| store.matching(pattern).bound() > 0);
    taken.fold(roles, |roles, (_, more)| roles | more)
}

/// The new counts of the datatypes whose literals came or went.
fn count_literals(
    before: &Store,
    after: &Store,
    terms: &BTreeMap<TermId, Touched>,
    literals_before: impl Fn(TermId) -> u64,
) -> BTreeMap<TermId, u64> {
    let mut counts = BTreeMap::new();
    for (&id, term) in terms.iter().filter(|(_, term)| term.roles.is_literal()) {
        let is_used = |roles: Roles| i64::from(roles.contains(Roles::HYPERNODE));
        let gain = is_used(term.roles) - is_used(before.roles(id));
        let text = after.text(id);
        if let Some(datatype) = Text::of(&text).literal().and_then(|it| after.id(it.datatype())) {
            let count = counts.entry(datatype).or_insert_with(|| literals_before(datatype));
            *count = count.saturating_add_signed(gain);
        }
    }
    counts
}

fn are_joined(store: &Store, a: TermId, b: TermId) -> bool {
    let between =
        [(a, b), (b, a)].map(|(from, to)| store.triples(Pattern::ANY.subject(from).object(to)));
    between.into_iter().flatten().any(|triple| !store.known().is_schema_predicate(triple.predicate))
}
