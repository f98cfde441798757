use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use hg2_core::snapshot::{Kind, Section, Snapshot, SnapshotError};
use serde::{Deserialize, Serialize};

use super::degrees::Degrees;
use super::dictionary::Dictionary;
use super::inferred::Inferred;
use super::links::Links;
use super::name_index::{NameIndex, is_named};
use super::overlay::Overlay;
use super::word_index::WordIndex;
use super::{Known, Letters, Matches, Pattern, Roles, Statement, Statements, TermId, Triple};
use crate::term::{Prefixes, fold_name_of};

pub(crate) const KIND: Kind = Kind(*b"RDF ");
pub(crate) const META: &str = "meta";
pub(crate) const ROLES: &str = "terms.roles";
/// The name of the set of asserted statements.
pub(crate) const ASSERTED: &str = "asserted";

/// What it takes to open the other sections.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Meta {
    pub(crate) terms: u32,
    pub(crate) max_degree: u32,
    pub(crate) names: u64,
    pub(crate) prefixes: Prefixes,
}

/// An open dataset. Everything else reads it through these methods.
#[derive(Clone)]
pub(crate) struct Store {
    snapshot: Snapshot,
    pub(super) dictionary: Dictionary,
    pub(super) asserted: Statements,
    pub(super) overlay: Option<Arc<Overlay>>,
    pub(super) inferred: Option<Inferred>,
    roles: Section,
    degrees: Degrees,
    links: Links,
    names: NameIndex,
    pub(super) letters: Arc<OnceLock<Vec<(TermId, Letters)>>>,
    words: Arc<OnceLock<WordIndex>>,
    known: Known,
    prefixes: Prefixes,
}

impl Store {
    pub(crate) fn open(snapshot: Snapshot) -> Result<Self, SnapshotError> {
        if snapshot.kind() != KIND {
            return Err(SnapshotError::WrongKind);
        }
        let Meta { terms, max_degree, names, prefixes } = snapshot.decode(META)?;
        let roles = snapshot.section(ROLES)?;
        if roles.len() != terms as usize {
            return Err(SnapshotError::in_section(ROLES));
        }
        let dictionary = Dictionary::open(&snapshot, terms)?;
        let asserted = Statements::open(&snapshot, ASSERTED, terms)?;
        let changes = snapshot.records()?;
        let overlay = (!changes.is_empty()).then(|| Overlay::replay(&asserted, terms, changes));
        Ok(Self {
            overlay: overlay.transpose()?.map(Arc::new),
            known: Known::new(|text| dictionary.search(text).ok())
                .ok_or_else(|| SnapshotError::in_section(super::dictionary::TEXT))?,
            degrees: Degrees::open(&snapshot, terms, max_degree)?,
            links: Links::open(&snapshot, terms, asserted.len() as u64)?,
            names: NameIndex::open(&snapshot, terms, names)?,
            letters: Arc::default(),
            words: Arc::default(),
            inferred: Inferred::open(&snapshot, terms)?,
            snapshot,
            dictionary,
            asserted,
            roles,
            prefixes,
        })
    }

    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    pub(crate) fn known(&self) -> &Known {
        &self.known
    }

    pub(crate) fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    /// One more than the highest id. Some ids are vocabulary that no statement uses.
    #[inline]
    pub(crate) fn term_count(&self) -> usize {
        self.dictionary.len() + self.overlay.as_ref().map_or(0, |overlay| overlay.terms.len())
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.term_count() as u32).map(TermId)
    }

    /// A term's canonical N-Triples text.
    pub(crate) fn text(&self, id: TermId) -> String {
        let new = self.overlay.as_ref().and_then(|overlay| overlay.terms.text(id));
        new.map_or_else(|| self.dictionary.text(id), String::from)
    }

    /// Like [`text`](Self::text), and much faster for ids that come in order.
    #[inline]
    pub(crate) fn read<'a>(
        &'a self,
        id: TermId,
        cursor: &'a mut super::dictionary::Cursor,
    ) -> &'a str {
        let new = self.overlay.as_ref().and_then(|overlay| overlay.terms.text(id));
        new.unwrap_or_else(|| self.dictionary.read(id, cursor))
    }

    pub(crate) fn texts(&self, triple: Triple) -> [String; 3] {
        triple.terms().map(|id| self.text(id))
    }

    pub(crate) fn id(&self, text: &str) -> Option<TermId> {
        self.dictionary.search(text).ok().or_else(|| self.overlay.as_ref()?.terms.id(text))
    }

    /// The first loaded term that does not sort before `text`.
    pub(crate) fn place_of(&self, text: &str) -> TermId {
        self.dictionary.search(text).unwrap_or_else(|place| place)
    }

    /// The terms whose text begins with `start`: the loaded ones in order, and then any new ones.
    pub(crate) fn starting_with(&self, start: &str) -> impl Iterator<Item = TermId> + use<> {
        let loaded = self.place_of(start).0..self.place_of(&format!("{start}{}", char::MAX)).0;
        let new = self.overlay.iter().flat_map(|overlay| overlay.terms.iter());
        let new: Vec<_> = new.filter(|it| it.1.starts_with(start)).map(|it| it.0).collect();
        loaded.map(TermId).chain(new)
    }

    /// Orders two terms by their text.
    #[inline]
    pub(crate) fn compare(&self, a: TermId, b: TermId) -> Ordering {
        self.order_of(a).cmp(&self.order_of(b))
    }

    /// A number that sorts as the term's text does. An id does not, if an update brought it.
    #[inline]
    pub(crate) fn order_of(&self, id: TermId) -> u64 {
        self.overlay.as_ref().map_or(id.0.into(), |overlay| overlay.terms.key(id))
    }

    /// Visits the terms of one of `parts` slices, which together hold each term once.
    pub(crate) fn scan_terms(
        &self,
        part: usize,
        parts: usize,
        mut visit: impl FnMut(TermId, &str),
    ) {
        self.dictionary.scan(part, parts, &mut visit);
        if let Some(overlay) = self.overlay.as_ref().filter(|_| part == 0) {
            overlay.terms.iter().for_each(|(id, text)| visit(id, text));
        }
    }

    #[inline]
    pub(crate) fn roles(&self, id: TermId) -> Roles {
        match self.overlay.as_ref().and_then(|overlay| overlay.state(id)) {
            Some(state) => Roles::from_bits_retain(state.roles),
            None => self.loaded_roles(id),
        }
    }

    #[inline]
    pub(super) fn loaded_roles(&self, id: TermId) -> Roles {
        Roles::from_bits_retain(self.roles.get(id.index()).copied().unwrap_or(0))
    }

    /// The number of asserted statements between a term and other resources.
    #[inline]
    pub(crate) fn degree(&self, id: TermId) -> u32 {
        let state = self.overlay.as_ref().and_then(|overlay| overlay.state(id));
        state.map_or_else(|| self.degrees.of(id), |state| state.degree)
    }

    /// How much of the data is about a term. A property is as much of a hub as it has statements,
    /// though they do not count in its degree.
    #[inline]
    pub(crate) fn traffic(&self, id: TermId) -> u64 {
        let is_property = self.roles(id).contains(Roles::PROPERTY);
        let uses = if is_property { self.matching(Pattern::ANY.predicate(id)).bound() } else { 0 };
        u64::from(self.degree(id)) + uses as u64
    }

    /// The passable resources that a data statement joins to a passable resource, once each.
    #[inline(always)]
    pub(crate) fn links(&self, id: TermId) -> impl ExactSizeIterator<Item = TermId> {
        let last = self.term_count() as u32 - 1;
        let loaded = self.links.of(id);
        let links = self.overlay.as_ref().map_or(loaded, |overlay| overlay.links(id, loaded));
        links.iter().map(move |&bytes| TermId(u32::from_le_bytes(bytes).min(last)))
    }

    /// Says that the [`links`](Self::links) of `id` are soon wanted.
    #[inline]
    pub(crate) fn prefetch_links(&self, id: TermId) {
        crate::prefetch::prefetch(self.links.of(id));
    }

    /// Visits the labels and IRIs whose folded name may begin with `start`, or with `whole`, may
    /// be just that. It visits all that do, until `visit` says to stop.
    pub(crate) fn named(&self, start: &str, whole: bool, visit: impl FnMut(TermId) -> bool) {
        let new = self.new_names();
        let new = new[new.partition_point(|(name, _)| name.as_str() < start)..].iter();
        let new =
            new.take_while(|(name, _)| if whole { name == start } else { name.starts_with(start) });
        new.map(|&(_, id)| id).chain(self.names.look_up(&self.dictionary, start, whole)).all(visit);
    }

    pub(super) fn new_names(&self) -> &[(String, TermId)] {
        let Some(overlay) = &self.overlay else { return &[] };
        overlay.names.get_or_init(|| {
            let mut names = Vec::new();
            for id in overlay.states().map(|state| state.id) {
                let (text, mut name) = (self.text(id), String::new());
                let is_old = id.index() < self.dictionary.len();
                if is_named(&text, self.roles(id))
                    && !(is_old && is_named(&text, self.loaded_roles(id)))
                {
                    fold_name_of(&text, &mut name);
                    names.push((name, id));
                }
            }
            names.sort_unstable();
            names
        })
    }

    /// The word index, which is built now if the snapshot has none.
    pub(crate) fn words(&self) -> Result<&WordIndex, SnapshotError> {
        match self.words.get() {
            Some(index) => Ok(index),
            None => WordIndex::of(&self.snapshot, &self.dictionary)
                .map(|index| self.words.get_or_init(|| index)),
        }
    }

    pub(crate) fn statement_count(&self) -> usize {
        self.overlay.as_ref().map_or(self.asserted.len(), |overlay| overlay.statement_count)
    }

    /// How many of the statements are in a named graph.
    #[cfg(feature = "sparql")]
    pub(crate) fn in_named_graphs(&self) -> usize {
        self.overlay.as_ref().map_or(self.asserted.in_named_graphs(), |it| it.in_named_graphs)
    }

    /// The predicates of the asserted statements, in the order of their text.
    pub(crate) fn predicates(&self) -> &[TermId] {
        self.overlay.as_ref().map_or(self.asserted.predicates(), |overlay| &overlay.predicates)
    }

    /// The asserted statements that match.
    #[inline]
    pub(crate) fn matching(&self, pattern: Pattern) -> Matches<'_> {
        let rows = self.asserted.matching(pattern);
        let patch = self.overlay.as_ref().and_then(|overlay| overlay.patch(pattern, rows.order()));
        Matches { rows, patch: patch.map(Box::new) }
    }

    /// Whether the statement's own graph asserts it.
    pub(crate) fn asserts(&self, Statement { triple, graph }: Statement) -> bool {
        self.matching(Pattern { graph: Some(graph), ..Pattern::exactly(triple) }).next().is_some()
    }

    /// Whether any graph asserts `triple`.
    #[inline]
    pub(crate) fn contains(&self, triple: Triple) -> bool {
        self.matching(Pattern::exactly(triple)).next().is_some()
    }

    /// The asserted statements that match, with the graphs merged.
    pub(crate) fn triples(&self, pattern: Pattern) -> impl Iterator<Item = Triple> {
        let mut last = None;
        let triples = self.matching(pattern).map(|statement| statement.triple);
        triples.filter(move |&triple| last.replace(triple) != Some(triple))
    }

    /// The subject and object of each asserted statement of `predicate` in any graph, but for
    /// objects below `least_object`. It reads them straight from the columns, which is several
    /// times faster than [`matching`](Self::matching), and so is `None` if an update changed them.
    #[inline]
    pub(crate) fn pairs(
        &self,
        predicate: TermId,
        least_object: TermId,
    ) -> Option<impl Iterator<Item = [TermId; 2]>> {
        let is_loaded = self.matching(Pattern::ANY.predicate(predicate)).patch.is_none();
        is_loaded.then(|| self.asserted.pairs(predicate, least_object))
    }

    pub(crate) fn objects(&self, of: TermId, predicate: TermId) -> impl Iterator<Item = TermId> {
        self.triples(Pattern::ANY.subject(of).predicate(predicate)).map(|triple| triple.object)
    }

    pub(crate) fn subjects(&self, predicate: TermId, of: TermId) -> impl Iterator<Item = TermId> {
        self.triples(Pattern::ANY.predicate(predicate).object(of)).map(|triple| triple.subject)
    }

    /// `top` and all that is below it by `predicate`, such as its subclasses, nearest first.
    pub(crate) fn below(&self, top: TermId, predicate: TermId) -> Vec<TermId> {
        let (mut found, mut seen) = (vec![top], foldhash::HashSet::from_iter([top]));
        let mut next = 0;
        while let Some(&parent) = found.get(next) {
            found.extend(self.subjects(predicate, parent).filter(|&child| seen.insert(child)));
            next += 1;
        }
        found
    }

    /// The instances of just this class, by the asserted statements and those `inferred`.
    pub(crate) fn instances<'a>(
        &'a self,
        class: TermId,
        inferred: Option<&'a Statements>,
    ) -> impl Iterator<Item = TermId> {
        let pattern = Pattern::ANY.predicate(self.known().rdf_type).object(class);
        let inferred = inferred.into_iter().flat_map(move |it| it.matching(pattern));
        self.matching(pattern).chain(inferred).map(|statement| statement.triple.subject)
    }
}
