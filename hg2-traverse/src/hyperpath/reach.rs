//! Knuth's generalisation of Dijkstra's algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;
use hg2_core::read::{Hyperedges, Stop};

use super::{Arrival, Reached};
use crate::budget::Meter;
use crate::length::rank;
use crate::{Budget, Stopped};

/// A head of up to this size is read again whenever a member arrives. A larger one is counted down.
const SMALL_HEAD: usize = 4;

/// A search from some sources for every stop that follows, each by its cheapest hyperpath.
///
/// A hyperedge fires once its whole head is reached, and so at once if its head is empty. It gives
/// its tail at its own weight plus the costs of its head. (Counting a shared hyperedge only once
/// would make the question NP-hard.) Ties go to the lesser depth, and then to the lesser link.
///
/// It takes O(*s* log *m*) time for *m* hyperedges of total size *s*.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reach {
    sources: Vec<Stop>,
    goal: Option<Stop>,
}

impl Reach {
    /// A search from `sources`.
    pub fn new(sources: impl IntoIterator<Item = Stop>) -> Self {
        Self { sources: sources.into_iter().collect(), goal: None }
    }

    /// Ends the search as soon as `goal` is reached.
    pub fn until(self, goal: Stop) -> Self {
        Self { goal: Some(goal), ..self }
    }

    /// Searches `graph`.
    pub fn run<H: Hyperedges>(&self, graph: &H, budget: &Budget) -> Reached<H::Link> {
        let places = vec![0; graph.stop_count()];
        let mut search = Search {
            graph,
            reached: Reached { arrivals: Vec::new(), places, stopped: None },
            ready: BinaryHeap::new(),
            missing: HashMap::default(),
        };
        search.reached.stopped = search.run(self, &mut budget.meter()).err();
        search.reached
    }
}

/// A hyperedge whose head has arrived: the rank of its cost, its depth, itself, its cost's bits.
type Ready<L> = Reverse<(u64, u32, L, u64)>;

struct Search<'a, H: Hyperedges> {
    graph: &'a H,
    reached: Reached<H::Link>,
    ready: BinaryHeap<Ready<H::Link>>,
    /// How many members each large head that has been met still lacks.
    missing: HashMap<H::Link, usize>,
}

impl<H: Hyperedges> Search<'_, H> {
    fn run(&mut self, reach: &Reach, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let graph = self.graph;
        graph.needing_nothing(|link| self.offer(link));
        let mut work = 0;
        for &stop in &reach.sources {
            work += self.arrive(Arrival { stop, by: None, cost: 0.0, depth: 0 });
        }
        while reach.goal.is_none_or(|goal| self.reached.arrival(goal).is_none())
            && let Some(Reverse((_, depth, link, cost))) = self.ready.pop()
        {
            meter.spend(std::mem::take(&mut work))?;
            let (by, cost) = (Some(link), f64::from_bits(cost));
            graph.tail(link, |stop| work += self.arrive(Arrival { stop, by, cost, depth }));
        }
        Ok(())
    }

    /// Records an arrival if it is the stop's first, and says how much work that was.
    fn arrive(&mut self, arrival: Arrival<H::Link>) -> usize {
        let Some(place @ 0) = self.reached.places.get_mut(arrival.stop.index()) else { return 1 };
        self.reached.arrivals.push(arrival);
        *place = self.reached.arrivals.len() as u32;
        let (graph, mut work) = (self.graph, 1);
        graph.needing(arrival.stop, |link| {
            work += 1;
            if self.lacks_after_arrival(link) == 0 {
                self.offer(link);
            }
        });
        work
    }

    fn lacks_after_arrival(&mut self, link: H::Link) -> usize {
        if let Some(missing) = self.missing.get_mut(&link) {
            *missing = missing.saturating_sub(1);
            return *missing;
        }
        let (mut size, mut missing) = (0, 0);
        self.graph.head(link, |stop| {
            size += 1;
            missing += usize::from(self.reached.arrival(stop).is_none());
        });
        if size > SMALL_HEAD {
            self.missing.insert(link, missing);
        }
        missing
    }

    fn offer(&mut self, link: H::Link) {
        let mut is_useful = false;
        self.graph.tail(link, |stop| is_useful |= self.reached.arrival(stop).is_none());
        if !is_useful {
            return;
        }
        let (mut cost, mut depth) = (self.graph.weight(link), 0);
        self.graph.head(link, |stop| {
            if let Some(arrival) = self.reached.arrival(stop) {
                // Costs can double with each hyperedge.
                (cost, depth) = ((cost + arrival.cost).min(f64::MAX), depth.max(arrival.depth));
            }
        });
        self.ready.push(Reverse((rank(cost), depth + 1, link, cost.to_bits())));
    }
}
