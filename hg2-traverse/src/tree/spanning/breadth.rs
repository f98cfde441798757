use hg2_core::read::{Stop, View, Way};
use rayon::prelude::*;

use super::Root;
use crate::tree::{Forest, sound};
use crate::{Budget, Stopped};

/// The rows of so many stops are fetched together, rather than waited for one by one.
const AT_ONCE: usize = 32;

/// Breadth-first trees, each from the best root that is left.
pub(super) fn span(view: &impl View, budget: &Budget) -> Forest {
    // On a thread of the pool, a batch need not be handed over and waited for.
    rayon::scope(|_| {
        let room = view.stop_count();
        let (order, parents) = (Vec::with_capacity(room), Vec::with_capacity(room));
        let is_free = vec![false; view.stop_count()];
        let mut search = Search { view, budget, is_free, order, parents };
        let stopped = search.run().err();
        Forest::of_levels(&search.order, &search.parents, stopped)
    })
}

/// Stops are numbered in the order in which they are reached.
struct Search<'a, V> {
    view: &'a V,
    budget: &'a Budget,
    /// Whether a stop is passable and in no tree yet.
    is_free: Vec<bool>,
    order: Vec<Stop>,
    /// The number of each one's parent. A root has its own.
    parents: Vec<u32>,
}

impl<V: View> Search<'_, V> {
    fn run(&mut self) -> Result<(), Stopped> {
        let view = self.view;
        // The first tree tends to take nearly everything, which leaves few stops to sort.
        let Some(first) = self.free_the_passable() else { return Ok(()) };
        self.grow(first.stop)?;
        let left = (0..).map(Stop).zip(&self.is_free);
        let left = left.filter(|&(stop, &is_free)| is_free && has_steps(view, stop));
        let mut left: Vec<_> = left.map(|(stop, _)| Root::at(view, stop)).collect();
        left.sort_by(|a, b| a.compare(*b, view));
        left.into_iter().try_for_each(|root| self.grow(root.stop))
    }

    /// Also gives the best root among them.
    fn free_the_passable(&mut self) -> Option<Root> {
        const WORTH_A_THREAD: usize = 1 << 14;
        let view = self.view;
        let best_of = |(part, are_free): (usize, &mut [bool])| {
            let mut best = None;
            for (is_free, stop) in are_free.iter_mut().zip((part * WORTH_A_THREAD) as u32..) {
                *is_free = view.is_passable(Stop(stop));
                if *is_free {
                    let root = Root::at(view, Stop(stop));
                    let is_better = best.is_none_or(|best| root.compare(best, view).is_lt());
                    if is_better && has_steps(view, root.stop) {
                        best = Some(root);
                    }
                }
            }
            best
        };
        let parts = self.is_free.par_chunks_mut(WORTH_A_THREAD).enumerate();
        parts.filter_map(best_of).min_by(|a, b| a.compare(*b, view))
    }

    fn grow(&mut self, root: Stop) -> Result<(), Stopped> {
        // In a smaller view, threads lose more by passing its flags between their caches than they
        // gain by waiting for memory side by side.
        const WORTH_SHARING: usize = 1 << 21;
        let is_shared = self.is_free.len() >= WORTH_SHARING && rayon::current_num_threads() > 1;
        let mut next = self.order.len();
        self.claim(root, next as u32);
        while next < self.order.len() {
            next = if is_shared { self.advance_together(next)? } else { self.advance(next)? };
        }
        Ok(())
    }

    /// Claims the free neighbours of some stops from the number `first` on, and gives the next.
    fn advance(&mut self, first: usize) -> Result<usize, Stopped> {
        let (view, end) = (self.view, self.order.len().min(first + AT_ONCE));
        self.budget.check()?;
        self.order[first..end].iter().for_each(|&stop| view.prefetch(stop, Way::Forward));
        for number in first..end {
            sound::neighbours(view, self.order[number], |to, _| self.claim(to, number as u32));
        }
        Ok(end)
    }

    /// The same. Threads read the steps, and one then claims what they found, in order.
    fn advance_together(&mut self, first: usize) -> Result<usize, Stopped> {
        const WORTH_A_THREAD: usize = 1 << 12;
        let end = self.order.len().min(first + 8 * WORTH_A_THREAD);
        let parts = self.order[first..end].par_chunks(WORTH_A_THREAD).enumerate();
        let found = parts.map(|(part, stops)| self.read(stops, first + part * WORTH_A_THREAD));
        let found = found.collect::<Result<Vec<_>, _>>()?;
        found.into_iter().flatten().for_each(|(stop, parent)| self.claim(stop, parent));
        Ok(end)
    }

    /// The free neighbours of `stops`, whose numbers begin at `first`, each with its finder's.
    fn read(&self, stops: &[Stop], first: usize) -> Result<Vec<(Stop, u32)>, Stopped> {
        let (view, is_free) = (self.view, &self.is_free[..]);
        let (mut found, mut number) = (Vec::with_capacity(4 * stops.len()), first as u32);
        for stops in stops.chunks(AT_ONCE) {
            self.budget.check()?;
            stops.iter().for_each(|&stop| view.prefetch(stop, Way::Forward));
            for &stop in stops {
                sound::neighbours(view, stop, |to, _| {
                    push_if(&mut found, (to, number), is_free[to.index()]);
                });
                number += 1;
                // Each member of a large hyperedge finds all the others over again.
                if found.len() > 2 * is_free.len() {
                    let mut seen = foldhash::HashSet::default();
                    found.retain(|&(stop, _)| seen.insert(stop));
                }
            }
        }
        Ok(found)
    }

    /// Hangs `stop` from `parent`, if it is still free.
    #[inline]
    fn claim(&mut self, stop: Stop, parent: u32) {
        if self.is_free[stop.index()] {
            self.is_free[stop.index()] = false;
            self.order.push(stop);
            self.parents.push(parent);
        }
    }
}

fn has_steps(view: &impl View, stop: Stop) -> bool {
    view.fan(stop, Way::Forward) > 0
}

/// Without a branch, since whether a neighbour is free cannot be predicted.
#[inline]
fn push_if<T>(list: &mut Vec<T>, item: T, is_wanted: bool) {
    let length = list.len() + usize::from(is_wanted);
    list.push(item);
    list.truncate(length);
}
