use bytes::Bytes;
use hg2_core::snapshot::{Kind, Snapshot, SnapshotError};
use serde::{Deserialize, Serialize};

use super::degrees::Degrees;
use super::dictionary::Dictionary;
use super::inferred::Inferred;
use super::links::Links;
use super::name_index::NameIndex;
use super::{Known, Matches, Pattern, Roles, Statements, TermId, Triple};
use crate::infer::Inference;
use crate::term::Prefixes;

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
    dictionary: Dictionary,
    asserted: Statements,
    inferred: Option<Inferred>,
    roles: Bytes,
    degrees: Degrees,
    links: Links,
    names: NameIndex,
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
        Ok(Self {
            known: Known::new(|text| dictionary.id(text))
                .ok_or_else(|| SnapshotError::in_section(super::dictionary::TEXT))?,
            degrees: Degrees::open(&snapshot, terms, max_degree)?,
            links: Links::open(&snapshot, terms, asserted.len() as u64)?,
            names: NameIndex::open(&snapshot, terms, names)?,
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
        self.dictionary.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = TermId> + use<> {
        (0..self.term_count() as u32).map(TermId)
    }

    /// A term's canonical N-Triples text.
    pub(crate) fn text(&self, id: TermId) -> String {
        self.dictionary.text(id)
    }

    pub(crate) fn texts(&self, triple: Triple) -> [String; 3] {
        triple.terms().map(|id| self.text(id))
    }

    pub(crate) fn id(&self, text: &str) -> Option<TermId> {
        self.dictionary.id(text)
    }

    /// Orders two terms by their text.
    #[inline]
    pub(crate) fn compare(&self, a: TermId, b: TermId) -> std::cmp::Ordering {
        a.cmp(&b)
    }

    /// Visits the terms of one of `parts` slices, which together hold each term once.
    pub(crate) fn scan_terms(&self, part: usize, parts: usize, visit: impl FnMut(TermId, &str)) {
        self.dictionary.scan(part, parts, visit);
    }

    #[inline]
    pub(crate) fn roles(&self, id: TermId) -> Roles {
        Roles::from_bits_retain(self.roles.get(id.index()).copied().unwrap_or(0))
    }

    /// The number of asserted statements between a term and other resources.
    #[inline]
    pub(crate) fn degree(&self, id: TermId) -> u32 {
        self.degrees.of(id)
    }

    /// The passable resources that a data statement joins to a passable resource, once each.
    #[inline]
    pub(crate) fn links(&self, id: TermId) -> impl ExactSizeIterator<Item = TermId> {
        let last = self.term_count() as u32 - 1;
        self.links.of(id).iter().map(move |&bytes| TermId(u32::from_le_bytes(bytes).min(last)))
    }

    /// Visits the labels and IRIs whose folded name may begin with `start`, or with `whole`, may
    /// be just that. It visits all that do, until `visit` says to stop.
    pub(crate) fn named(&self, start: &str, whole: bool, visit: impl FnMut(TermId) -> bool) {
        self.names.look_up(&self.dictionary, start, whole).all(visit);
    }

    pub(crate) fn statement_count(&self) -> usize {
        self.asserted.len()
    }

    /// The predicates of the asserted statements.
    pub(crate) fn predicates(&self) -> &[TermId] {
        self.asserted.predicates()
    }

    /// The asserted statements that match.
    #[inline]
    pub(crate) fn matching(&self, pattern: Pattern) -> Matches<'_> {
        self.asserted.matching(pattern)
    }

    /// The rules that the snapshot was closed under, if it was.
    pub(crate) fn inference(&self) -> Option<Inference> {
        self.inferred.as_ref().map(|inferred| inferred.level)
    }

    /// What follows and is asserted in no graph. It is all in the default graph.
    #[inline]
    pub(crate) fn inferred(&self) -> Option<&Statements> {
        self.inferred.as_ref().map(|inferred| &inferred.statements)
    }

    /// The asserted statements that match, with the graphs merged.
    pub(crate) fn triples(&self, pattern: Pattern) -> impl Iterator<Item = Triple> {
        let mut last = None;
        let triples = self.matching(pattern).map(|statement| statement.triple);
        triples.filter(move |&triple| last.replace(triple) != Some(triple))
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
}
