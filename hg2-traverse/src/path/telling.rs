//! How little a path tells: the product of its inner stops' degrees, held as a logarithm.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use foldhash::{HashMap, HashMapExt};
use hg2_core::read::View;

use super::dag::Dag;
use super::hop::Hop;
use super::space::{Node, Space};
use super::walks::Walks;
use crate::Stopped;
use crate::budget::Meter;

/// A logarithm in fixed point. Sums are exact, so they neither overflow nor depend on their order.
pub(super) type Dullness = u128;

/// The first of `walks` in order. Its hops name their links if paths differ `by_link`.
pub(super) fn most_telling<V: View>(
    space: &Space<'_, V>,
    walks: Walks,
    by_link: bool,
    meter: &mut Meter<'_>,
) -> Result<Vec<Hop<V::Link>>, Stopped> {
    if by_link || space.automaton.is_some() {
        return Ok(Dag::new(space, walks, by_link, meter)?.best().collect());
    }
    // Each walk is now a path of its own, so one pass from the goal does it, without the layered
    // graph, which takes longer to build than most searches take.
    let (view, hop) = (space.view, |node| Hop { to: space.stop(node), by: None });
    // For each node, so many steps from the source: its best next node, and the dullness from it.
    let mut best = HashMap::<(u32, Node), (Dullness, Node)>::with_capacity(walks.arcs.len());
    for &(steps, node, next) in walks.arcs.iter().rev() {
        meter.spend(4)?;
        let onward = best.get(&(steps + 1, next));
        let onward = onward.map_or(0, |it| it.0 + dullness(view.degree(space.stop(next))));
        let known = best.entry((steps, node)).or_insert((onward, next));
        if onward.cmp(&known.0).then_with(|| hop(next).compare(&hop(known.1), view)).is_lt() {
            *known = (onward, next);
        }
    }
    let (mut node, so_far) = space.source();
    let mut hops = Vec::with_capacity(walks.length.steps as usize);
    for steps in so_far.steps..walks.length.steps {
        node = best.get(&(steps, node)).ok_or(Stopped::Damaged)?.1;
        hops.push(hop(node));
    }
    Ok(hops)
}

pub(super) fn path_dullness<V: View>(view: &V, hops: &[Hop<V::Link>]) -> Dullness {
    hops.iter().rev().skip(1).map(|hop| dullness(view.degree(hop.to))).sum()
}

/// That of one stop. The same degrees come again and again, so their logarithms are remembered.
#[inline]
pub(super) fn dullness(degree: u32) -> Dullness {
    static KNOWN: [AtomicU64; 1 << 16] = [const { AtomicU64::new(0) }; 1 << 16];
    let Some(known) = KNOWN.get(degree as usize) else { return logarithm(degree).into() };
    if degree > 1 && known.load(Relaxed) == 0 {
        known.store(logarithm(degree), Relaxed);
    }
    known.load(Relaxed).into()
}

/// Built from prime factors, so that equal products, such as 2 × 6 and 3 × 4, tie exactly.
fn logarithm(number: u32) -> u64 {
    let log = |prime: u32| (f64::from(prime).log2() * (1u64 << 48) as f64) as u64;
    let mut sum = u64::from(number.trailing_zeros()) << 48;
    let (mut rest, mut factor) = (number >> number.trailing_zeros(), 3);
    while u64::from(factor).pow(2) <= u64::from(rest) {
        if rest % factor == 0 {
            sum += log(factor);
            rest /= factor;
        } else {
            factor += 2;
        }
    }
    sum + log(rest)
}
