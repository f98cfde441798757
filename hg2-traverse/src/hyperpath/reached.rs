use foldhash::HashSet;
use hg2_core::read::{Hyperedges, Stop};

use crate::Stopped;

/// The cheapest way to one stop.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Arrival<L> {
    /// The stop.
    pub stop: Stop,
    /// The hyperedge that gives it, unless it is a source.
    pub by: Option<L>,
    /// The weight of that hyperedge, plus the costs of the stops in its head.
    pub cost: f64,
    /// The most hyperedges in a row on the way.
    pub depth: u32,
}

/// The hyperedges that lead from the sources to one stop.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hyperpath<L> {
    /// Each comes once, and after those that give its head.
    pub links: Vec<L>,
    /// The stop's [`Arrival::cost`], in which a hyperedge counts each time that it is needed.
    pub cost: f64,
}

/// What a [`Reach`](super::Reach) found.
#[derive(Clone, Debug)]
pub struct Reached<L> {
    pub(super) arrivals: Vec<Arrival<L>>,
    /// For each stop, one more than the place of its arrival, or zero.
    pub(super) places: Vec<u32>,
    pub(super) stopped: Option<Stopped>,
}

impl<L: Copy + Eq + std::hash::Hash> Reached<L> {
    /// Every stop reached: the sources, and then the others, cheapest first.
    pub fn arrivals(&self) -> &[Arrival<L>] {
        &self.arrivals
    }

    /// How `stop` was reached, if it was.
    #[inline]
    pub fn arrival(&self, stop: Stop) -> Option<&Arrival<L>> {
        self.arrivals.get(self.places.get(stop.index())?.checked_sub(1)? as usize)
    }

    /// Why the search ended early, if it did. What it reached is right, but there may be more.
    pub fn stopped(&self) -> Option<Stopped> {
        self.stopped
    }

    /// The cheapest hyperpath to `to` in the `graph` that was searched, if `to` was reached.
    pub fn hyperpath(&self, graph: &impl Hyperedges<Link = L>, to: Stop) -> Option<Hyperpath<L>> {
        let cost = self.arrival(to)?.cost;
        let (mut needed, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![to]);
        while let Some(stop) = pending.pop() {
            if let Some(link) = self.arrival(stop)?.by.filter(|&link| seen.insert(link)) {
                // It goes after the last of its head to arrive, and so after what gave that.
                let mut place = None;
                graph.head(link, |member| {
                    place = place.max(self.places.get(member.index()));
                    pending.push(member);
                });
                needed.push((place, link));
            }
        }
        needed.reverse();
        needed.sort_by_key(|&(place, _)| place);
        Some(Hyperpath { links: needed.into_iter().map(|(_, link)| link).collect(), cost })
    }
}
