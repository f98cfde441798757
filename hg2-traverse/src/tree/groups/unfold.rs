use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::{HashMap, HashSet};
use hg2_core::read::View;
use smallvec::{SmallVec, smallvec};

use super::candidate::Candidate;
use super::table::{Groups, Table, subsets};
use crate::length::rank;
use crate::tree::hanging::Join;
use crate::tree::sound;
use crate::{Budget, Stopped};

/// Lists up to `count` trees with scores below `horizon`, the lowest first.
///
/// It is a best-first search over sketches of trees. The table says exactly what the rest of a
/// sketch costs at least, so little is tried that leads nowhere.
pub(super) fn unfold(
    view: &impl View,
    table: &Table,
    horizon: f64,
    count: usize,
    budget: &Budget,
    found: &mut Vec<Candidate>,
) -> Result<(), Stopped> {
    let mut sketches = Sketches { table, horizon, all: Vec::new(), queue: BinaryHeap::new() };
    let mut centres: Vec<u32> = (0..table.stops.len() as u32)
        .filter(|&row| table.score(row, table.all) < horizon)
        .collect();
    centres.sort_unstable_by_key(|&row| Reverse((rank(table.score(row, table.all)), row)));
    let most_sketches = count.saturating_mul(1 << 10).clamp(1 << 18, 1 << 22);
    let mut branches = HashMap::default();
    let mut seen = HashSet::default();
    let mut meter = budget.meter();

    while found.len() < count {
        let next = sketches.queue.peek().map_or(u64::MAX, |&(Reverse(least), _)| least);
        if let Some(row) = centres.pop_if(|row| rank(table.score(*row, table.all)) < next) {
            let origin = Origin::Centre(row);
            sketches.offer(Sketch { origin, paid: 0.0, open: smallvec![(row, table.all)] });
        }
        let Some((_, place)) = sketches.queue.pop() else { break };
        let (rows, joins) = sketches.drawn(place);
        if let Some(&(row, _)) = sketches.all[place].open.last() {
            let branches = branches.entry(row).or_insert_with(|| branches_at(view, table, row));
            sketches.extend(place, &rows, branches);
            meter.spend(branches.len() + rows.len())?;
        } else if seen.insert(identity(&rows, &joins)) {
            found.extend(Candidate::new(table, &rows, joins));
        }
        if sketches.all.len() > most_sketches {
            return Err(Stopped::Memory);
        }
    }
    Ok(())
}

/// A tree drawn from its centre outwards, with some rows still to be joined to some groups.
struct Sketch {
    origin: Origin,
    paid: f64,
    open: SmallVec<[(u32, Groups); 3]>,
}

#[derive(Clone, Copy)]
enum Origin {
    Centre(u32),
    /// An earlier sketch, and the leg that was added to it, if any.
    Sketch(usize, Option<Join>),
}

struct Sketches<'a> {
    table: &'a Table,
    horizon: f64,
    all: Vec<Sketch>,
    /// Among equals the newest comes first, so that one tree is finished before the next begins.
    queue: BinaryHeap<(Reverse<u64>, usize)>,
}

impl Sketches<'_> {
    fn offer(&mut self, mut sketch: Sketch) {
        sketch.open.retain(|&mut (_, groups)| groups != 0);
        let rest = sketch.open.iter().map(|&(row, groups)| self.table.score(row, groups));
        let least = sketch.paid + rest.sum::<f64>();
        if least < self.horizon {
            self.queue.push((Reverse(rank(least)), self.all.len()));
            self.all.push(sketch);
        }
    }

    /// Offers each way to serve the first group of a sketch's last open row: at that row, or down
    /// a branch, perhaps along with other groups.
    fn extend(&mut self, place: usize, rows: &[u32], branches: &[(u32, f64)]) {
        let table = self.table;
        let (paid, mut open) = (self.all[place].paid, self.all[place].open.clone());
        let Some((row, groups)) = open.pop() else { return };
        let passable = table.is_passable(row);
        // A leaf serves all that its one branch does not, so there the order of groups is moot.
        let first = if passable { 1 << groups.trailing_zeros() } else { 0 };
        let mut offer = |join, cost: f64, more: &[(u32, Groups)]| {
            let open = open.iter().chain(more).copied().collect();
            self.offer(Sketch { origin: Origin::Sketch(place, join), paid: paid + cost, open });
        };
        if passable || rows.len() == 1 {
            for sent in subsets(groups ^ first).map(|others| others | first) {
                let without_branch = table.penalties(rows, sent);
                for &(to, cost) in branches {
                    let pays = || cost + table.score(to, sent) < without_branch;
                    if table.is_settled(to, sent) && pays() && !rows.contains(&to) {
                        let join = Some(Join { ends: [row, to], cost });
                        if passable {
                            offer(join, cost, &[(row, groups ^ sent), (to, sent)]);
                        } else {
                            offer(join, cost + table.score(row, groups ^ sent), &[(to, sent)]);
                        }
                    }
                }
            }
        }
        let served = if passable { first } else { groups };
        offer(None, table.penalties(&[row], served), &[(row, groups ^ served)]);
    }

    /// The rows and the legs of a sketch, from its centre outwards.
    fn drawn(&self, mut place: usize) -> (Vec<u32>, Vec<Join>) {
        let mut joins = Vec::new();
        let centre = loop {
            match self.all[place].origin {
                Origin::Centre(row) => break row,
                Origin::Sketch(earlier, join) => {
                    joins.extend(join);
                    place = earlier;
                }
            }
        };
        joins.reverse();
        (std::iter::once(centre).chain(joins.iter().map(|join| join.ends[1])).collect(), joins)
    }
}

/// The neighbours of a row that have a settled cell, each once, with the cheapest step's cost.
fn branches_at(view: &impl View, table: &Table, row: u32) -> Vec<(u32, f64)> {
    let mut branches = Vec::new();
    sound::neighbours(view, table.stops.stop(row), |to, cost| {
        let is_reached = |&to: &u32| subsets(table.all).any(|groups| table.is_settled(to, groups));
        branches.extend(table.stops.get(to).filter(is_reached).map(|to| (to, cost)));
    });
    branches.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    branches.dedup_by_key(|&mut (to, _)| to);
    branches
}

/// The same for a tree from whichever centre it is drawn.
fn identity(rows: &[u32], joins: &[Join]) -> Vec<[u32; 2]> {
    let legs = joins.iter().map(|&Join { ends: [a, b], .. }| [a.min(b), a.max(b)]);
    let mut identity: Vec<_> = legs.chain(rows.iter().map(|&row| [row; 2])).collect();
    identity.sort_unstable();
    identity
}
