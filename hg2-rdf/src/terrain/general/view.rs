//! The read traits, over a frozen HG(2) and a question's rules.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use hg2_core::editable::{Element, FrozenView, HyperedgeKey};
use hg2_core::read::{Hyperedges, Layers, Step, StepKind, Stop, View, Way};

use super::GeneralTerrain;
use super::links::is_hierarchy;
use crate::ask::{Weighting, rarity};
use crate::terrain::ViewLayers;

/// A general HG(2) as one search sees it.
pub(crate) struct GeneralView<'a> {
    terrain: &'a GeneralTerrain<'a>,
    frozen: FrozenView<'a>,
    layers: ViewLayers,
    ends: Vec<Stop>,
}

impl<'a> GeneralView<'a> {
    pub(super) fn new(terrain: &'a GeneralTerrain<'a>, layers: ViewLayers, ends: &[Stop]) -> Self {
        let (kinds, is_directed) = match layers {
            ViewLayers::Up | ViewLayers::Down => (Layers::Schema, true),
            ViewLayers::Data => (Layers::Data, terrain.scope.directed),
            ViewLayers::Schema => (Layers::Schema, terrain.scope.directed),
            ViewLayers::Both | ViewLayers::Flat => (Layers::Both, terrain.scope.directed),
        };
        let frozen = terrain.hif.frozen().view(kinds, ends).directed(is_directed);
        let mut ends = ends.to_vec();
        ends.sort_unstable();
        Self { terrain, frozen, layers, ends }
    }

    /// A chain downwards is the chain upwards, turned round.
    fn inner_way(&self, way: Way) -> Way {
        if self.layers == ViewLayers::Down { way.opposite() } else { way }
    }

    fn adapt(&self, step: Step<Element>) -> Option<Step<Element>> {
        let is_open =
            |stop| self.terrain.allows_stop(stop) || self.ends.binary_search(&stop).is_ok();
        let is_chain = matches!(self.layers, ViewLayers::Up | ViewLayers::Down);
        let fits = match step.kind {
            StepKind::EdgeConnector => !is_chain && self.layers != ViewLayers::Flat,
            StepKind::GraphEdge if is_chain => {
                self.terrain.hif.item(step.link).is_some_and(is_hierarchy)
            }
            _ => true,
        };
        if !(fits && is_open(step.from) && is_open(step.to)) {
            return None;
        }
        let factor = match self.terrain.scope.weighting {
            Weighting::Hops => 1.0,
            Weighting::Rarity => rarity([step.from, step.to].map(|stop| self.degree(stop).into())),
        };
        let cost = (factor * self.terrain.cost(step.kind, step.link, step.cost)?).min(f64::MAX);
        let step = Step { cost, ..step };
        Some(if self.layers == ViewLayers::Down { step.flipped() } else { step })
    }
}

impl View for GeneralView<'_> {
    type Link = Element;

    fn stop_count(&self) -> usize {
        self.frozen.stop_count()
    }

    fn is_directed(&self) -> bool {
        self.frozen.is_directed()
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<Element>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let adapted = |step| self.adapt(step).map_or(ControlFlow::Continue(()), &mut visit);
        self.frozen.steps(stop, self.inner_way(way), adapted)
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.frozen.is_passable(stop) && self.terrain.allows_stop(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.frozen.degree(stop)
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.frozen.compare(a, b)
    }

    fn has_unit_costs(&self) -> bool {
        self.frozen.has_unit_costs() && self.terrain.keeps_costs()
    }

    fn fan(&self, stop: Stop, way: Way) -> usize {
        self.frozen.fan(stop, self.inner_way(way))
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Element>)) {
        let [from, to] = if self.layers == ViewLayers::Down { [to, from] } else { [from, to] };
        self.frozen
            .steps_between(from, to, |step| self.adapt(step).into_iter().for_each(&mut visit));
    }
}

impl GeneralTerrain<'_> {
    fn allows_stop(&self, stop: Stop) -> bool {
        self.hif.frozen().element(stop).is_some_and(|element| self.allows(element))
    }

    fn if_allowed(&self, mut visit: impl FnMut(Element)) -> impl FnMut(HyperedgeKey) {
        move |key| {
            Some(key.into()).filter(|&link| self.allows(link)).into_iter().for_each(&mut visit)
        }
    }
}

impl Hyperedges for GeneralTerrain<'_> {
    type Link = Element;

    fn stop_count(&self) -> usize {
        self.hif.frozen().stop_count()
    }

    fn needing(&self, stop: Stop, visit: impl FnMut(Element)) {
        self.hif.frozen().needing(stop, self.if_allowed(visit));
    }

    fn needing_nothing(&self, visit: impl FnMut(Element)) {
        self.hif.frozen().needing_nothing(self.if_allowed(visit));
    }

    fn head(&self, link: Element, visit: impl FnMut(Stop)) {
        if let Element::Hyperedge(key) = link {
            self.hif.frozen().head(key, visit);
        }
    }

    fn tail(&self, link: Element, mut visit: impl FnMut(Stop)) {
        if let Element::Hyperedge(key) = link {
            self.hif.frozen().tail(key, |stop| _ = self.allows_stop(stop).then(|| visit(stop)));
        }
    }

    fn weight(&self, link: Element) -> f64 {
        let Element::Hyperedge(key) = link else { return 1.0 };
        let own = self.hif.frozen().weight(key);
        self.cost(StepKind::Hyperedge, link, own).unwrap_or(own)
    }
}
