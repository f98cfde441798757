//! Weights that the data states about its own statements.

use foldhash::HashMap;

use super::rules::Filters;
use crate::ask::{AskError, Scope, is_weight};
use crate::names::{Names, Wanted};
use crate::store::{Pattern, Reification, TermId, Triple};
use crate::term::Text;

pub(super) struct StatedWeights {
    weights: HashMap<Triple, f64>,
    pub(super) default: Option<f64>,
    /// The predicates that tie a weight to its statement.
    pub(super) reifying: Vec<TermId>,
}

impl StatedWeights {
    /// Reads them all, since a negative weight anywhere could change the answer. A statement with
    /// several has the least.
    pub(super) fn read(
        names: Names<'_>,
        scope: &Scope,
        filters: &Filters,
        notes: &mut Vec<String>,
    ) -> Result<Option<Self>, AskError> {
        let Some(name) = &scope.weight_from else { return Ok(None) };
        let (store, reification) = (names.store, Reification::of(names.store));
        let property = names.resolve(name, Wanted::Property, notes)?;
        let is_seen =
            |triple| store.matching(Pattern::exactly(triple)).any(|it| filters.allow_graph_of(it));
        let is_walked = |&it: &Triple| filters.allow_predicate(it.predicate) && is_seen(it);

        let (mut weights, mut unusable) = (HashMap::<Triple, f64>::default(), 0);
        let properties = store.below(property, store.known().sub_property_of);
        let all = properties.iter().flat_map(|&p| store.triples(Pattern::ANY.predicate(p)));
        for said in all.filter(|&said| is_seen(said)) {
            let value = store.text(said.object);
            for triple in reification.described_by(said.subject).into_iter().filter(is_walked) {
                match (number(&value), scope.default_weight) {
                    (Some(weight), _) => {
                        let least = weights.entry(triple).or_insert(weight);
                        *least = least.min(weight);
                    }
                    (None, Some(_)) => unusable += 1,
                    (None, None) => {
                        return Err(AskError::BadWeight {
                            statement: store.texts(triple).join(" "),
                            value,
                        });
                    }
                }
            }
        }
        if unusable > 0 {
            notes.push(format!("ignored {unusable} weights that are negative or not numbers"));
        }
        Ok(Some(Self {
            weights,
            default: scope.default_weight,
            reifying: reification.predicates(),
        }))
    }

    #[inline]
    pub(super) fn of(&self, triple: Triple) -> Option<f64> {
        self.weights.get(&triple).copied()
    }
}

fn number(text: &str) -> Option<f64> {
    let weight: f64 = Text::of(text).literal()?.lexical().trim().parse().ok()?;
    is_weight(weight).then_some(weight.abs())
}
