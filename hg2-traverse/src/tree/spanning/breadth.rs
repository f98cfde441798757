use std::cmp::Reverse;

use hg2_core::read::{Stop, View, Way};
use rayon::prelude::*;

use crate::tree::{Forest, sound};
use crate::{Budget, Stopped};

/// Breadth-first trees, each from the stop of highest degree that is left.
pub(super) fn span(view: &impl View, budget: &Budget) -> Forest {
    let stops = || (0..view.stop_count() as u32).map(Stop);
    let is_free = stops().map(|stop| view.is_passable(stop)).collect();
    let mut search = Search { is_free, order: Vec::new(), parents: Vec::new() };
    let rank = |&stop: &Stop| (Reverse(view.degree(stop)), stop);
    // The first tree tends to take nearly everything, which leaves few stops to sort.
    let has_steps = |stop| view.fan(stop, Way::Forward) > 0;
    let mut first = None;
    for stop in stops().filter(|stop| search.is_free[stop.index()]) {
        let rank = rank(&stop);
        if first.is_none_or(|first| rank < first) && has_steps(stop) {
            first = Some(rank);
        }
    }
    let ended = first.into_iter().try_for_each(|(_, first)| {
        search.grow(view, first, budget)?;
        let mut left: Vec<_> = stops().filter(|stop| search.is_free[stop.index()]).collect();
        left.retain(|&stop| has_steps(stop));
        left.sort_by_cached_key(rank);
        left.into_iter().try_for_each(|root| search.grow(view, root, budget))
    });
    Forest::of_levels(&search.order, &search.parents, ended.err())
}

/// Stops are numbered in the order in which they are reached.
struct Search {
    /// Whether a stop is passable and in no tree yet.
    is_free: Vec<bool>,
    order: Vec<Stop>,
    /// The number of each one's parent. A root has its own.
    parents: Vec<u32>,
}

impl Search {
    /// Threads read the steps of a batch of stops, and one then claims what they found, in order.
    fn grow(&mut self, view: &impl View, root: Stop, budget: &Budget) -> Result<(), Stopped> {
        const BATCH: usize = 1 << 13;
        const AHEAD: usize = 8;
        const WORTH_A_THREAD: usize = 1 << 10;
        if !std::mem::take(&mut self.is_free[root.index()]) {
            return Ok(());
        }
        let start = self.order.len();
        self.order.push(root);
        self.parents.push(start as u32);
        let mut next = start;
        while next < self.order.len() {
            let batch = &self.order[next..self.order.len().min(next + BATCH)];
            let read = |(part, stops): (usize, &[Stop])| {
                let (mut found, mut meter) = (Vec::new(), budget.meter());
                for (&stop, number) in stops.iter().zip((next + part * WORTH_A_THREAD) as u32..) {
                    let (mut steps, soon) = (0, batch.get(number as usize - next + AHEAD));
                    soon.inspect(|&&soon| view.prefetch(soon, Way::Forward));
                    sound::neighbours(view, stop, |to, _| {
                        if self.is_free[to.index()] {
                            found.push((number, to));
                        }
                        steps += 1;
                    });
                    meter.spend(steps)?;
                    // Each member of a large hyperedge finds all the others over again.
                    if found.len() > 2 * self.is_free.len() {
                        keep_first_finds(&mut found);
                    }
                }
                Ok(found)
            };
            let found: Vec<_> = batch
                .par_chunks(WORTH_A_THREAD)
                .enumerate()
                .map(read)
                .collect::<Result<_, Stopped>>()?;
            next += batch.len();
            for (parent, stop) in found.into_iter().flatten() {
                if std::mem::take(&mut self.is_free[stop.index()]) {
                    self.parents.push(parent);
                    self.order.push(stop);
                }
            }
        }
        Ok(())
    }
}

fn keep_first_finds(found: &mut Vec<(u32, Stop)>) {
    let mut seen = foldhash::HashSet::default();
    found.retain(|&(_, stop)| seen.insert(stop));
}
