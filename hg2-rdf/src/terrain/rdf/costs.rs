//! What a step costs.

use foldhash::HashMap;
use hg2_core::read::StepKind;

use super::rules::Filters;
use super::stated::StatedWeights;
use crate::ask::{AskError, KindCosts, Scope, Weighting, rarity};
use crate::names::{Names, Wanted};
use crate::store::{Store, TermId, Triple};

pub(super) struct Costs {
    by_kind: KindCosts,
    by_predicate: HashMap<TermId, f64>,
    stated: Option<StatedWeights>,
    weighting: Weighting,
}

/// What the statement costs is not stated, and there is no default.
pub(super) struct Unweighted;

impl Costs {
    pub(super) fn new(
        names: Names<'_>,
        scope: &Scope,
        filters: &Filters,
        notes: &mut Vec<String>,
    ) -> Result<Self, AskError> {
        let (by_kind, by_name) = scope.costs()?;
        let mut families = Vec::new();
        for (name, cost) in by_name {
            let property = names.resolve(name, Wanted::Property, notes)?;
            families.push((names.store.below(property, names.store.known().sub_property_of), cost));
        }
        // A subproperty has the smaller family, so its own cost comes last and wins.
        families.sort_by_key(|(family, _)| std::cmp::Reverse(family.len()));
        let by_predicate = (families.into_iter())
            .flat_map(|(family, cost)| family.into_iter().map(move |id| (id, cost)))
            .collect();
        let stated = StatedWeights::read(names, scope, filters, notes)?;
        Ok(Self { by_kind, by_predicate, stated, weighting: scope.weighting })
    }

    /// Whether statements, node connectors and graph edges all cost 1.
    pub(super) fn are_plain(&self) -> bool {
        self.by_kind == KindCosts::default()
            && self.by_predicate.is_empty()
            && self.stated.is_none()
            && self.weighting == Weighting::Hops
    }

    /// Whether statements of `predicate` only say what other statements cost.
    pub(super) fn is_bookkeeping(&self, predicate: TermId) -> bool {
        self.stated.as_ref().is_some_and(|stated| stated.reifying.contains(&predicate))
    }

    /// The cost of a step of `kind` between `ends` that cites `triple`.
    #[inline]
    pub(super) fn of(
        &self,
        store: &Store,
        kind: StepKind,
        triple: Triple,
        ends: [TermId; 2],
    ) -> Result<f64, Unweighted> {
        let cost = match (kind, self.by_kind.given(kind)) {
            (StepKind::EdgeConnector, Some(cost)) => cost,
            (StepKind::EdgeConnector, None) => {
                self.statement(store, StepKind::Hyperedge, triple)? + 1.0
            }
            _ => self.statement(store, kind, triple)?,
        };
        Ok(match self.weighting {
            Weighting::Hops => cost,
            Weighting::Rarity => cost * rarity(ends.map(|id| store.traffic(id))),
        })
    }

    /// The cost of every step of `kind` that `predicate` gives, if they all have the same.
    pub(super) fn of_every(&self, store: &Store, kind: StepKind, predicate: TermId) -> Option<f64> {
        let is_uniform = self.stated.is_none() && self.weighting == Weighting::Hops;
        let any = Triple::new(predicate, predicate, predicate);
        is_uniform.then(|| self.of(store, kind, any, [predicate; 2]).ok())?
    }

    /// Its stated weight, or else the cost given for its predicate, or for its kind of step.
    #[inline]
    fn statement(&self, store: &Store, kind: StepKind, triple: Triple) -> Result<f64, Unweighted> {
        let given =
            || self.by_predicate.get(&triple.predicate).copied().or(self.by_kind.given(kind));
        match &self.stated {
            None => Ok(given().unwrap_or(1.0)),
            Some(stated) => (stated.of(triple).or_else(given))
                .or_else(|| store.known().is_schema_predicate(triple.predicate).then_some(1.0))
                .or(stated.default)
                .ok_or(Unweighted),
        }
    }
}
