//! Matches in an RDF store.

use std::collections::VecDeque;
use std::rc::Rc;

use foldhash::HashSet;
use hg2_core::read::Stop;
use hg2_traverse::Budget;
use hg2_traverse::tree::TreeError;

use super::hits::PER_SUBCLASS;
use super::phrase::Fit;
use super::{Hit, Hits, Phrase, Speller, Worded};
use crate::answer::MatchedBy;
use crate::ask::AskError;
use crate::names::Wanted;
use crate::store::{Pattern, Roles, Store, TermId, Triple};
use crate::term::wording;
use crate::terrain::RdfTerrain;

const EQUIVALENT_CLASS: &str = "<http://www.w3.org/2002/07/owl#equivalentClass>";

impl Worded for RdfTerrain<'_> {
    fn find(
        &self,
        typed: &str,
        phrase: &Phrase,
        budget: &Budget,
        hits: &mut Hits<Triple>,
    ) -> Result<(), AskError> {
        let names = self.names();
        let store = names.store;
        if typed.contains([':', '/']) {
            let resources = names.candidates(typed, Wanted::Anything).into_iter();
            for id in resources.filter(|&id| !store.roles(id).is_literal()) {
                let fit = Fit { penalty: 0.0, is_whole: true };
                hits.offer(Hit::new(id.into(), MatchedBy::Id, fit, typed.into(), None));
            }
        }
        let index = store.words().map_err(|error| AskError::WordIndex(error.to_string()))?;
        for (id, count) in phrase.forms().flat_map(|it| index.candidates(store, it)).zip(0u64..) {
            if count.is_multiple_of(1024) {
                budget.check().map_err(TreeError::from)?;
            }
            offer_bearers(store, id, phrase, hits);
        }

        let has = |role| move |stop: Stop| store.roles(stop.into()).contains(role);
        let (classes, properties) =
            (hits.named(has(Roles::CLASS)), hits.named(has(Roles::PROPERTY)));
        let mut seen = HashSet::default();
        for class in classes {
            budget.check().map_err(TreeError::from)?;
            offer_instances(store, &class, &mut seen, hits);
        }
        for property in
            properties.iter().filter(|it| it.is_whole && !has(Roles::VOCABULARY)(it.stop))
        {
            budget.check().map_err(TreeError::from)?;
            for triple in store.triples(Pattern::ANY.predicate(property.stop.into())) {
                hits.offer(property.passed_to(
                    triple.subject.into(),
                    MatchedBy::Property,
                    Some(triple),
                ));
            }
        }
        hits.retain(|stop| !self.avoids(stop.into()));
        Ok(())
    }

    fn read_texts(&self, speller: &mut Speller) {
        const MOST_TERMS: usize = 2_000_000;
        const PARTS: usize = 1024;
        let store = self.names().store;
        for part in (0..PARTS).step_by(store.term_count().div_ceil(MOST_TERMS).max(1)) {
            store.scan_terms(part, PARTS, |id, term| {
                if store.roles(id).contains(Roles::HYPERNODE) {
                    wording(term).inspect(|text| speller.read(text));
                }
            });
        }
    }

    #[inline]
    fn traffic(&self, stop: Stop) -> u64 {
        self.names().store.traffic(stop.into())
    }
}

/// If a term holds the phrase: the term itself if it is an IRI, or else whatever has it as a value.
fn offer_bearers(store: &Store, id: TermId, phrase: &Phrase, hits: &mut Hits<Triple>) {
    let (term, roles) = (store.text(id), store.roles(id));
    let Some((fit, text)) = wording(&term).and_then(|text| Some((phrase.fit(&text)?, text))) else {
        return;
    };
    let text: Rc<str> = text.into();
    if roles.is_literal() {
        for triple in store.triples(Pattern::ANY.object(id)) {
            let is_label = store.known().labels.contains(&triple.predicate);
            let by = if is_label { MatchedBy::Label } else { MatchedBy::Text };
            hits.offer(Hit::new(triple.subject.into(), by, fit, text.clone(), Some(triple)));
        }
    } else if roles.contains(Roles::HYPERNODE) {
        hits.offer(Hit::new(id.into(), MatchedBy::Id, fit, text, None));
    }
}

/// The instances of a class, its equivalents and its subclasses, less those of `seen` classes.
fn offer_instances(
    store: &Store,
    top: &Hit<Triple>,
    seen: &mut HashSet<TermId>,
    hits: &mut Hits<Triple>,
) {
    let (known, equivalent) = (store.known(), store.id(EQUIVALENT_CLASS));
    let mut waiting = VecDeque::from([(TermId::from(top.stop), 0.0)]);
    while let Some((class, depth)) = waiting.pop_front() {
        if seen.insert(class) {
            for triple in store.triples(Pattern::ANY.predicate(known.rdf_type).object(class)) {
                let hit = top.passed_to(triple.subject.into(), MatchedBy::Class, Some(triple));
                hits.offer(Hit { penalty: hit.penalty + depth * PER_SUBCLASS, ..hit });
            }
            for same in equivalent
                .into_iter()
                .flat_map(|it| store.subjects(it, class).chain(store.objects(class, it)))
            {
                waiting.push_front((same, depth));
            }
            waiting.extend(store.subjects(known.sub_class_of, class).map(|it| (it, depth + 1.0)));
        }
    }
}
