use std::cmp::Ordering;

use hg2_core::read::{Stop, View};
use rayon::prelude::*;

use super::Span;
use crate::tree::hanging::Join;
use crate::tree::sound;
use crate::{Budget, Stopped};

/// Borůvka's algorithm. Equally cheap steps are taken in the view's order of their stops.
pub(super) fn span(view: &impl View, budget: &Budget) -> Span {
    let count = view.stop_count();
    let passable = |stop| view.is_passable(Stop(stop));
    let mut trees: Vec<u32> =
        (0..count as u32).into_par_iter().map(|s| if passable(s) { s } else { NONE }).collect();
    // Every stop starts with an exit to itself, which is out of date and so gets looked for.
    let mut exits: Vec<Exit> = trees.iter().map(|&to| Exit { cost: 0.0, to }).collect();
    let mut span = Span::new(view);
    // The largest tree has the most steps to read, and the others will find their way to it.
    let mut resting = NONE;
    span.stopped = loop {
        if let Err(stopped) = renew_exits(view, &trees, resting, &mut exits, budget) {
            break Some(stopped);
        }
        let before = span.joins.len();
        cheapest_exits(view, &trees, resting, &exits).for_each(|join| span.offer(join));
        if span.joins.len() == before {
            break None;
        }
        let mut sizes = vec![0u32; count];
        for tree in trees.iter_mut().filter(|tree| **tree != NONE) {
            *tree = span.trees.find(*tree);
            sizes[*tree as usize] += 1;
        }
        resting = (0..count as u32).max_by_key(|&tree| sizes[tree as usize]).unwrap_or(NONE);
    };
    // The order in which they were found goes by the stops' numbers.
    span.joins.par_sort_unstable_by(|a, b| compare(view, a, b));
    span
}

const NONE: u32 = u32::MAX;

/// A stop's cheapest step to another tree.
#[derive(Clone, Copy)]
struct Exit {
    cost: f64,
    to: u32,
}

/// Finds a new exit for each stop whose last one has come to lie inside its own tree.
fn renew_exits(
    view: &impl View,
    trees: &[u32],
    resting: u32,
    exits: &mut [Exit],
    budget: &Budget,
) -> Result<(), Stopped> {
    const CHUNK: usize = 1024;
    let tree_of = |stop: u32| trees.get(stop as usize).copied().unwrap_or(NONE);
    exits.par_chunks_mut(CHUNK).enumerate().try_for_each(|(chunk, exits)| {
        budget.check()?;
        for (exit, stop) in exits.iter_mut().zip((chunk * CHUNK) as u32..) {
            let tree = tree_of(stop);
            if exit.to == NONE || tree == resting || tree_of(exit.to) != tree {
                continue;
            }
            *exit = Exit { cost: f64::INFINITY, to: NONE };
            sound::neighbours(view, Stop(stop), |to, cost| {
                let is_better = cost < exit.cost
                    || cost == exit.cost && view.compare(to, Stop(exit.to)).is_lt();
                if is_better && ![tree, NONE].contains(&tree_of(to.0)) {
                    *exit = Exit { cost, to: to.0 };
                }
            });
        }
        Ok(())
    })
}

/// Each tree's cheapest exit. Both ends of a step rank it alike, so the exits make no cycle.
fn cheapest_exits(
    view: &impl View,
    trees: &[u32],
    resting: u32,
    exits: &[Exit],
) -> impl Iterator<Item = Join> {
    let join = |stop: u32| {
        let Exit { cost, to } = exits[stop as usize];
        let is_first = view.compare(Stop(stop), Stop(to)).is_lt();
        Join { ends: if is_first { [stop, to] } else { [to, stop] }, cost }
    };
    let mut cheapest = vec![NONE; trees.len()];
    for ((&tree, exit), stop) in trees.iter().zip(exits).zip(0..) {
        if exit.to != NONE && tree != resting {
            let best = &mut cheapest[tree as usize];
            if *best == NONE || compare(view, &join(stop), &join(*best)).is_lt() {
                *best = stop;
            }
        }
    }
    cheapest.into_iter().filter(|&stop| stop != NONE).map(join)
}

#[inline]
fn compare(view: &impl View, a: &Join, b: &Join) -> Ordering {
    let by_end = |end: usize| view.compare(Stop(a.ends[end]), Stop(b.ends[end]));
    a.cost.total_cmp(&b.cost).then_with(|| by_end(0)).then_with(|| by_end(1))
}
