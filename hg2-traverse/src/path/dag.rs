//! The shortest walks as a layered graph in which each path of hops appears exactly once.

use foldhash::HashMap;
use hg2_core::read::View;
use num_bigint::BigUint;
use smallvec::{SmallVec, smallvec};

use super::hop::Hop;
use super::space::{Node, Space};
use super::telling::{Dullness, dullness};
use super::walks::Walks;
use crate::Stopped;
use crate::budget::Meter;
use crate::length::rank;

/// How many more vertices than the walks have arcs a pattern may bring about.
const SPARE_VERTICES: usize = 1 << 20;

pub(super) struct Branch<L> {
    pub(super) hop: Hop<L>,
    pub(super) vertex: usize,
    /// Of the most telling way to the end by this branch.
    pub(super) dullness: Dullness,
    /// Its place among its siblings by text.
    pub(super) text: usize,
}

/// Each vertex's branches, best first. Vertex 0 is the start, and every branch leads to a later
/// one.
pub(super) struct Dag<L>(pub(super) Vec<Vec<Branch<L>>>);

impl<L: Copy + Ord> Dag<L> {
    /// A pattern may match one path in several ways. As in the subset construction, a vertex is
    /// therefore the set of nodes that the same hops lead to.
    pub(super) fn new<V: View<Link = L>>(
        space: &Space<'_, V>,
        mut walks: Walks,
        by_link: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stopped> {
        type Nodes = SmallVec<[Node; 4]>;
        walks.arcs.sort_unstable();
        walks.arcs.dedup();
        let mut vertices = Vec::new();
        let mut level: Vec<Nodes> = vec![smallvec![space.source().0]];
        let mut numbers = HashMap::<Nodes, usize>::default();
        let mut hops = Vec::new();
        for arcs in walks.arcs.chunk_by(|a, b| a.0 == b.0) {
            let next_level = vertices.len() + level.len();
            for nodes in std::mem::take(&mut level) {
                hops.clear();
                for node in nodes {
                    let own = &arcs[arcs.partition_point(|arc| arc.1 < node)..];
                    for &(_, _, next) in own.iter().take_while(|arc| arc.1 == node) {
                        meter.spend(16)?;
                        add_hops(space, node, next, by_link, &mut hops)?;
                    }
                }
                hops.sort_by_key(|(hop, next)| (hop.key(), *next));
                hops.dedup_by_key(|(hop, next)| (hop.key(), *next));
                let branches = hops.chunk_by(|a, b| a.0.key() == b.0.key()).map(|same| {
                    let nodes = same.iter().map(|&(_, next)| next).collect();
                    let vertex = *numbers.entry(nodes).or_insert_with_key(|nodes| {
                        level.push(nodes.clone());
                        next_level + level.len() - 1
                    });
                    Branch { hop: same[0].0, vertex, dullness: 0, text: 0 }
                });
                vertices.push(branches.collect());
                if next_level + level.len() > walks.arcs.len() + SPARE_VERTICES {
                    return Err(Stopped::Memory);
                }
            }
            level.iter().for_each(|nodes| _ = numbers.remove(nodes));
        }
        vertices.extend(level.iter().map(|_| Vec::new()));
        let mut dag = Self(vertices);
        dag.sort(space.view, meter)?;
        Ok(dag)
    }

    fn sort(&mut self, view: &impl View<Link = L>, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let mut onward = vec![None; self.0.len()];
        for vertex in (0..self.0.len()).rev() {
            let mut branches = std::mem::take(&mut self.0[vertex]);
            meter.spend(16 * branches.len())?;
            branches.sort_by(|a, b| a.hop.compare(&b.hop, view));
            for (text, branch) in branches.iter_mut().enumerate() {
                branch.text = text;
                branch.dullness = *onward[branch.vertex].get_or_insert_with(|| {
                    let best = self.0[branch.vertex].first();
                    best.map_or(0, |best| best.dullness + dullness(view.degree(branch.hop.to)))
                });
            }
            branches.sort_by_key(|branch| branch.dullness);
            self.0[vertex] = branches;
        }
        Ok(())
    }

    /// The most telling path.
    pub(super) fn best(&self) -> impl Iterator<Item = Hop<L>> {
        std::iter::successors(self.0[0].first(), |branch| self.0[branch.vertex].first())
            .map(|branch| branch.hop)
    }

    pub(super) fn count(&self, meter: &mut Meter<'_>) -> Result<BigUint, Stopped> {
        let mut counts = vec![BigUint::ZERO; self.0.len()];
        counts[0] = BigUint::from(1u8);
        let mut total = BigUint::ZERO;
        for (vertex, branches) in self.0.iter().enumerate() {
            // Taking each count keeps only two levels of long numbers alive.
            let count = std::mem::take(&mut counts[vertex]);
            meter.spend(branches.len() * (1 + count.bits() as usize / 256))?;
            branches.iter().for_each(|branch| counts[branch.vertex] += &count);
            if branches.is_empty() {
                total += count;
            }
        }
        Ok(total)
    }
}

/// Adds the hops that make the arc from `node` to `next` at its least cost.
fn add_hops<V: View>(
    space: &Space<'_, V>,
    node: Node,
    next: Node,
    by_link: bool,
    hops: &mut Vec<(Hop<V::Link>, Node)>,
) -> Result<(), Stopped> {
    let to = space.stop(next);
    if !by_link {
        hops.push((Hop { to, by: None }, next));
        return Ok(());
    }
    let mut steps = SmallVec::<[_; 4]>::new();
    space.steps(node, next, |step, cost| steps.push((step, rank(cost))));
    let least = steps.iter().map(|&(_, cost)| cost).min().ok_or(Stopped::Damaged)?;
    let cheapest = steps.iter().filter(|&&(_, cost)| cost == least);
    hops.extend(cheapest.map(|&(step, _)| (Hop { to, by: Some(step) }, next)));
    Ok(())
}
