use hg2_core::read::{Stop, View};
use rayon::prelude::*;

use super::Span;
use crate::tree::forest::Join;
use crate::tree::sound;
use crate::{Budget, Stopped};

/// Borůvka's algorithm. Equally cheap steps are taken in the order of their stops' numbers.
pub(super) fn span(view: &impl View, budget: &Budget) -> Span {
    let count = view.stop_count();
    let passable = |stop| view.is_passable(Stop(stop));
    let mut trees: Vec<u32> =
        (0..count as u32).into_par_iter().map(|s| if passable(s) { s } else { NONE }).collect();
    // Every stop starts with an exit to itself, which is out of date and so gets looked for.
    let mut exits: Vec<Exit> = trees.iter().map(|&to| Exit { cost: 0, to }).collect();
    let mut span = Span::new(view);
    // The largest tree has the most steps to read, and the others will find their way to it.
    let mut resting = NONE;
    span.stopped = loop {
        if let Err(stopped) = renew_exits(view, &trees, resting, &mut exits, budget) {
            break Some(stopped);
        }
        let before = span.joins.len();
        cheapest_exits(&trees, resting, &exits).for_each(|join| span.offer(join));
        if span.joins.len() == before {
            break None;
        }
        for tree in trees.iter_mut().filter(|tree| **tree != NONE) {
            *tree = span.trees.find(*tree);
        }
        resting = span.trees.largest().unwrap_or(NONE);
    };
    span
}

const NONE: u32 = u32::MAX;

/// A stop's cheapest step to another tree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Exit {
    /// The bits of the cost, which order as it does.
    cost: u64,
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
            *exit = Exit { cost: u64::MAX, to: NONE };
            sound::neighbours(view, Stop(stop), |to, cost| {
                let found = Exit { cost: cost.to_bits(), to: to.0 };
                if found < *exit && ![tree, NONE].contains(&tree_of(to.0)) {
                    *exit = found;
                }
            });
        }
        Ok(())
    })
}

/// Each tree's cheapest exit. Both ends of a step rank it alike, so the exits make no cycle.
fn cheapest_exits(trees: &[u32], resting: u32, exits: &[Exit]) -> impl Iterator<Item = Join> {
    let key = |stop: u32| {
        let exit = exits[stop as usize];
        (exit.cost, [stop.min(exit.to), stop.max(exit.to)])
    };
    let mut cheapest = vec![NONE; trees.len()];
    for ((&tree, exit), stop) in trees.iter().zip(exits).zip(0..) {
        if exit.to != NONE && tree != resting {
            let best = &mut cheapest[tree as usize];
            if *best == NONE || key(stop) < key(*best) {
                *best = stop;
            }
        }
    }
    let keys = cheapest.into_iter().filter(|&stop| stop != NONE).map(key);
    keys.map(|(cost, ends)| Join { ends, cost: f64::from_bits(cost) })
}
