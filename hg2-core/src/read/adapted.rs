use std::cmp::Ordering;
use std::ops::ControlFlow;

use super::{Step, Stop, View, Way};

/// `view` with only the steps that `keep` accepts.
///
/// `keep` sees each step in the direction of its link, so an undirected view stays symmetric.
pub fn filtered<V: View>(
    view: &V,
    keep: impl Fn(&Step<V::Link>) -> bool + Sync,
) -> impl View<Link = V::Link> {
    let cost = move |step: &Step<V::Link>| keep(step).then_some(step.cost);
    Adapted { view, cost, has_unit_costs: view.has_unit_costs() }
}

/// `view` with each step at the cost that `cost` gives. A step is left out unless that is a finite
/// number and not negative.
///
/// `cost` sees each step in the direction of its link, so an undirected view stays symmetric.
pub fn recosted<V: View>(
    view: &V,
    cost: impl Fn(&Step<V::Link>) -> Option<f64> + Sync,
) -> impl View<Link = V::Link> {
    Adapted { view, cost, has_unit_costs: false }
}

struct Adapted<'a, V, F> {
    view: &'a V,
    cost: F,
    has_unit_costs: bool,
}

impl<V: View, F: Fn(&Step<V::Link>) -> Option<f64>> Adapted<'_, V, F> {
    #[inline]
    fn adapt(&self, step: Step<V::Link>) -> Option<Step<V::Link>> {
        let cost = (self.cost)(&if step.reversed { step.flipped() } else { step })?;
        (0.0..=f64::MAX).contains(&cost).then_some(Step { cost: cost.abs(), ..step })
    }
}

impl<V: View, F: Fn(&Step<V::Link>) -> Option<f64> + Sync> View for Adapted<'_, V, F> {
    type Link = V::Link;

    fn stop_count(&self) -> usize {
        self.view.stop_count()
    }

    fn is_directed(&self) -> bool {
        self.view.is_directed()
    }

    #[inline]
    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<V::Link>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let adapted = |step| self.adapt(step).map_or(ControlFlow::Continue(()), &mut visit);
        self.view.steps(stop, way, adapted)
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.view.is_passable(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.view.degree(stop)
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.view.compare(a, b)
    }

    fn compare_links(&self, a: V::Link, b: V::Link) -> Ordering {
        self.view.compare_links(a, b)
    }

    fn has_unit_costs(&self) -> bool {
        self.has_unit_costs
    }

    #[inline]
    fn fan(&self, stop: Stop, way: Way) -> usize {
        self.view.fan(stop, way)
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<V::Link>)) {
        self.view.steps_between(from, to, |step| self.adapt(step).into_iter().for_each(&mut visit));
    }
}
