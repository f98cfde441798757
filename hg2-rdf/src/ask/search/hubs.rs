//! A view in which hubs are dear, except those that the question is about.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use foldhash::HashSet;
use hg2_core::read::{Step, Stop, View, Way};

use crate::ask::rarity;

/// Passing a hub then costs at most 20, or some five ordinary steps. Any dearer, and trees would
/// take long tours of the obscure, to find which the search would have to read everything.
const MOST_TRAFFIC: u64 = 400;

/// `view` at the costs of [`Weighting::Rarity`](crate::ask::Weighting::Rarity), in which the
/// `spared` stops count as no hubs. Otherwise a search for "germany" would shun Germany.
pub(super) struct DearHubs<'a, V, F> {
    pub(super) view: &'a V,
    pub(super) traffic: F,
    pub(super) spared: HashSet<Stop>,
}

impl<V: View, F: Fn(Stop) -> u64> DearHubs<'_, V, F> {
    #[inline]
    fn traffic(&self, stop: Stop) -> u64 {
        if self.spared.contains(&stop) { 1 } else { (self.traffic)(stop).min(MOST_TRAFFIC) }
    }

    fn repriced(&self, step: Step<V::Link>) -> Step<V::Link> {
        Step { cost: step.cost * rarity([step.from, step.to].map(|it| self.traffic(it))), ..step }
    }
}

impl<V: View, F: Fn(Stop) -> u64 + Sync> View for DearHubs<'_, V, F> {
    type Link = V::Link;

    fn stop_count(&self) -> usize {
        self.view.stop_count()
    }

    fn is_directed(&self) -> bool {
        self.view.is_directed()
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<V::Link>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.view.steps(stop, way, |step| visit(self.repriced(step)))
    }

    /// Passed on, so that the store can answer from its links.
    #[inline]
    fn neighbours(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let own = self.traffic(stop);
        self.view
            .neighbours(stop, way, |to, cost| visit(to, cost * rarity([own, self.traffic(to)])))
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<V::Link>)) {
        self.view.steps_between(from, to, |step| visit(self.repriced(step)));
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.view.is_passable(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.view.degree(stop)
    }

    fn fan(&self, stop: Stop, way: Way) -> usize {
        self.view.fan(stop, way)
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.view.compare(a, b)
    }

    fn compare_links(&self, a: V::Link, b: V::Link) -> Ordering {
        self.view.compare_links(a, b)
    }
}
