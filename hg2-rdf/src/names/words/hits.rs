//! The resources that match a phrase, and what each way of matching costs.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use foldhash::HashMap;
use hg2_core::read::Stop;
use hg2_traverse::Budget;

use super::phrase::Fit;
use super::{Phrase, Speller};
use crate::answer::MatchedBy;
use crate::ask::AskError;
use crate::terrain::Terrain;

/// What each subclass between an instance and the class that matched adds, in steps.
pub(crate) const PER_SUBCLASS: f64 = 0.15;

/// A source whose texts can be searched.
pub(crate) trait Worded: Terrain {
    /// Offers every match of `phrase` that the scope does not avoid.
    fn find(
        &self,
        typed: &str,
        phrase: &Phrase,
        budget: &Budget,
        hits: &mut Hits<Self::Link>,
    ) -> Result<(), AskError>;

    /// Shows `speller` the source's texts, or on a large source an even sample of them.
    fn read_texts(&self, speller: &mut Speller);

    /// How much of a hub a stop is.
    fn traffic(&self, stop: Stop) -> u64;
}

/// One way in which a stop matches.
#[derive(Clone)]
pub(crate) struct Hit<L> {
    pub(crate) stop: Stop,
    /// What has the text: the stop itself, its class or its property.
    pub(crate) named: Stop,
    pub(crate) by: MatchedBy,
    /// In steps.
    pub(crate) penalty: f64,
    pub(crate) is_whole: bool,
    /// The text that holds the phrase.
    pub(crate) text: Rc<str>,
    /// What ties the stop to that text.
    pub(crate) link: Option<L>,
}

impl<L> Hit<L> {
    /// A match by a text of the stop's own.
    pub(crate) fn new(stop: Stop, by: MatchedBy, fit: Fit, text: Rc<str>, link: Option<L>) -> Self {
        // A word that is lost in a description says much less than one in a name.
        let passing_mention = if by == MatchedBy::Text && !fit.is_whole { 1.0 } else { 0.0 };
        let penalty = by.penalty() + fit.penalty + passing_mention;
        Self { stop, named: stop, by, penalty, is_whole: fit.is_whole, text, link }
    }

    /// The match that `stop` has through this one, which is of its class or of its property.
    pub(crate) fn passed_to(&self, stop: Stop, by: MatchedBy, link: Option<L>) -> Self {
        let (penalty, text) = (self.penalty + by.penalty(), self.text.clone());
        Self { stop, named: self.stop, by, penalty, is_whole: self.is_whole, text, link }
    }

    pub(crate) fn is_by_name(&self) -> bool {
        matches!(self.by, MatchedBy::Label | MatchedBy::Id)
    }
}

impl MatchedBy {
    /// In steps. An instance must cost less than the step to its class, or it would never be used.
    fn penalty(self) -> f64 {
        match self {
            Self::Label => 0.0,
            Self::Id => 0.1,
            Self::Class => 0.25,
            Self::Property => 0.75,
            Self::Text => 1.0,
        }
    }
}

/// The best hit of each stop; of equals, the first.
pub(crate) struct Hits<L>(HashMap<Stop, Hit<L>>);

impl<L: Clone> Hits<L> {
    pub(crate) fn new() -> Self {
        Self(HashMap::default())
    }

    pub(crate) fn offer(&mut self, hit: Hit<L>) {
        match self.0.entry(hit.stop) {
            Entry::Occupied(known) if known.get().penalty <= hit.penalty => {}
            entry => _ = entry.insert_entry(hit),
        }
    }

    pub(crate) fn retain(&mut self, keep: impl Fn(Stop) -> bool) {
        self.0.retain(|&stop, _| keep(stop));
    }

    /// The hits by name among the stops that `is_wanted` accepts, the best first.
    pub(crate) fn named(&self, is_wanted: impl Fn(Stop) -> bool) -> Vec<Hit<L>> {
        let named = self.0.values().filter(|hit| hit.is_by_name() && is_wanted(hit.stop));
        let mut named: Vec<_> = named.cloned().collect();
        named.sort_by(|a, b| a.penalty.total_cmp(&b.penalty).then(a.stop.cmp(&b.stop)));
        named
    }

    /// In the order of their stops.
    pub(crate) fn into_sorted(self) -> Vec<Hit<L>> {
        let mut hits: Vec<_> = self.0.into_values().collect();
        hits.sort_unstable_by_key(|hit| hit.stop);
        hits
    }
}
