//! The read traits, over a frozen HG(2) and a question's rules.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use hg2_core::editable::{Element, FrozenView, HyperedgeKey};
use hg2_core::read::{Hyperedges, Layers, Step, StepKind, Stop, View, Way};

use super::Tour;
use super::links::is_hierarchy;
use crate::ask::{Reach, Weighting, rarity};

/// A general HG(2) as one search sees it.
pub(crate) struct TourView<'a> {
    tour: &'a Tour<'a>,
    frozen: FrozenView<'a>,
    reach: Reach,
    ends: Vec<Stop>,
}

impl<'a> TourView<'a> {
    pub(super) fn new(tour: &'a Tour<'a>, reach: Reach, ends: &[Stop]) -> Self {
        let (layers, is_directed) = match reach {
            Reach::Up | Reach::Down => (Layers::Schema, true),
            Reach::Data => (Layers::Data, tour.scope.directed),
            Reach::Schema => (Layers::Schema, tour.scope.directed),
            Reach::Both | Reach::Flat => (Layers::Both, tour.scope.directed),
        };
        let frozen = tour.hif.frozen().view(layers, ends).directed(is_directed);
        let mut ends = ends.to_vec();
        ends.sort_unstable();
        Self { tour, frozen, reach, ends }
    }

    /// A chain downwards is the chain upwards, turned round.
    fn inner_way(&self, way: Way) -> Way {
        if self.reach == Reach::Down { way.opposite() } else { way }
    }

    fn adapt(&self, step: Step<Element>) -> Option<Step<Element>> {
        let is_open = |stop| self.tour.allows_stop(stop) || self.ends.binary_search(&stop).is_ok();
        let is_chain = matches!(self.reach, Reach::Up | Reach::Down);
        let fits = match step.kind {
            StepKind::EdgeConnector => !is_chain && self.reach != Reach::Flat,
            StepKind::GraphEdge if is_chain => {
                self.tour.hif.item(step.link).is_some_and(is_hierarchy)
            }
            _ => true,
        };
        if !(fits && is_open(step.from) && is_open(step.to)) {
            return None;
        }
        let factor = match self.tour.scope.weighting {
            Weighting::Hops => 1.0,
            Weighting::Rarity => rarity([step.from, step.to].map(|stop| self.degree(stop).into())),
        };
        let cost = (factor * self.tour.cost(step.kind, step.link, step.cost)?).min(f64::MAX);
        let step = Step { cost, ..step };
        Some(if self.reach == Reach::Down { step.flipped() } else { step })
    }
}

impl View for TourView<'_> {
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
        self.frozen.is_passable(stop) && self.tour.allows_stop(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.frozen.degree(stop)
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.frozen.compare(a, b)
    }

    fn has_unit_costs(&self) -> bool {
        self.frozen.has_unit_costs() && self.tour.keeps_costs()
    }

    fn fan(&self, stop: Stop, way: Way) -> usize {
        self.frozen.fan(stop, self.inner_way(way))
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Element>)) {
        let [from, to] = if self.reach == Reach::Down { [to, from] } else { [from, to] };
        self.frozen
            .steps_between(from, to, |step| self.adapt(step).into_iter().for_each(&mut visit));
    }
}

impl Tour<'_> {
    fn allows_stop(&self, stop: Stop) -> bool {
        self.hif.frozen().element(stop).is_some_and(|element| self.allows(element))
    }

    fn if_allowed(&self, mut visit: impl FnMut(Element)) -> impl FnMut(HyperedgeKey) {
        move |key| {
            Some(key.into()).filter(|&link| self.allows(link)).into_iter().for_each(&mut visit)
        }
    }
}

impl Hyperedges for Tour<'_> {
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
