use hg2_core::read::{Stop, View};
use rayon::prelude::*;

use super::answer::require_undirected;
use super::forest::Join;
use super::partition::Partition;
use super::{Forest, TreeError, sound};
use crate::{Budget, Stopped};

/// The minimum spanning forest of the passable stops that have a step to another such stop.
///
/// Equally cheap steps are taken in the order of their stops' numbers, and each tree's root is its
/// stop of highest degree. This is Borůvka's algorithm: a few parallel passes over the steps, with
/// memory for the stops only.
///
/// # Errors
/// [`TreeError::Directed`].
pub fn spanning_forest(view: &impl View, budget: &Budget) -> Result<Forest, TreeError> {
    require_undirected(view)?;
    let count = view.stop_count();
    let passable = |stop| view.is_passable(Stop(stop));
    let mut trees: Vec<u32> =
        (0..count as u32).into_par_iter().map(|s| if passable(s) { s } else { NONE }).collect();
    // Every stop starts with an exit to itself, which is out of date and so gets looked for.
    let mut exits: Vec<Exit> = trees.iter().map(|&to| Exit { cost: 0, to }).collect();
    let mut partition = Partition::new(count);
    let mut joins = Vec::new();
    // The largest tree has the most steps to read, and the others will find their way to it.
    let mut resting = NONE;
    let stopped = loop {
        if let Err(stopped) = renew_exits(view, &trees, resting, &mut exits, budget) {
            break Some(stopped);
        }
        let before = joins.len();
        let cheapest = cheapest_exits(&trees, resting, &exits);
        joins.extend(cheapest.filter(|join| partition.join(join.ends[0], join.ends[1])));
        if joins.len() == before {
            break None;
        }
        for tree in trees.iter_mut().filter(|tree| **tree != NONE) {
            *tree = partition.find(*tree);
        }
        resting = partition.largest().unwrap_or(NONE);
    };
    Ok(Forest::hang(count, &joins, roots(view, &trees, &joins), Stop, stopped))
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

fn roots(view: &impl View, trees: &[u32], joins: &[Join]) -> impl Iterator<Item = u32> {
    let mut is_joined = vec![false; trees.len()];
    for end in joins.iter().flat_map(|join| join.ends) {
        is_joined[end as usize] = true;
    }
    let mut roots = vec![(0, NONE); trees.len()];
    for stop in (0..trees.len() as u32).rev().filter(|&stop| is_joined[stop as usize]) {
        let (root, degree) = (&mut roots[trees[stop as usize] as usize], view.degree(Stop(stop)));
        if degree >= root.0 {
            *root = (degree, stop);
        }
    }
    roots.into_iter().map(|(_, root)| root).filter(|&root| root != NONE)
}
