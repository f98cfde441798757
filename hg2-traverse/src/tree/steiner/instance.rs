use hg2_core::read::View;

use super::graph::{Cost, Edge, Graph, NONE, Solution};
use super::region::Region;
use crate::tree::hanging::Join;

/// Some joins of a region as a [`Graph`].
///
/// Costs become whole numbers of a unit: a power of ten some twelve digits below a known tree's
/// cost, times whatever then divides them all. A terminal that may not be passed pays a toll on
/// each edge that is higher than that tree's cost, so no good tree gives it two.
pub(super) struct Instance {
    pub(super) graph: Graph,
    /// The region's number for each edge.
    joins: Vec<u32>,
    /// The graph's number for each stop of the region.
    nodes: Vec<u32>,
    scale: f64,
    divisor: Cost,
    tolls: Cost,
}

impl Instance {
    /// The `joins` must hold a tree that costs at most `ceiling`.
    pub(super) fn new(region: &Region<impl View>, mut joins: Vec<u32>, ceiling: f64) -> Self {
        let join = |number: u32| region.joins[number as usize];
        let terminal_count = region.terminal_count as u32;
        // Most of a region's rim is dead ends, which are not worth a node.
        let mut degrees = vec![0u8; region.stops.len()];
        degrees[..region.terminal_count].fill(2);
        joins.retain(|&number| {
            let Join { ends, cost } = join(number);
            cost <= ceiling && !ends.iter().all(|&end| region.is_leaf(end))
        });
        for end in joins.iter().flat_map(|&number| join(number).ends) {
            degrees[end as usize] = degrees[end as usize].saturating_add(1);
        }
        joins.retain(|&number| join(number).ends.iter().all(|&end| degrees[end as usize] > 1));

        let mut nodes = vec![NONE; degrees.len()];
        let mut dullness = Vec::new();
        for stop in (0..degrees.len() as u32).filter(|&stop| degrees[stop as usize] > 1) {
            nodes[stop as usize] = dullness.len() as u32;
            let degree =
                if stop < terminal_count { 1 } else { region.view.degree(region.stops.stop(stop)) };
            dullness.push((256.0 * (degree.max(1) as f32).log2()) as u64);
        }

        let ceiling = ceiling.min(f64::MAX);
        let scale = 10f64.powi((12.0 - ceiling.log10().ceil()).clamp(-300.0, 300.0) as i32);
        let whole = |cost: f64| (cost * scale + 0.5) as Cost;
        let divisor = common_divisor(joins.iter().map(|&number| whole(join(number).cost)));
        let toll = 2 * (whole(ceiling) / divisor + 1);
        let edge = |&number: &u32| {
            let Join { ends, cost } = join(number);
            let toll = if ends.iter().any(|&end| region.is_leaf(end)) { toll } else { 0 };
            let ends = ends.map(|end| nodes[end as usize]);
            // Steps count first, and then the degrees.
            let tie = (1 << 32) + dullness[ends[0] as usize] + dullness[ends[1] as usize];
            Edge { ends, cost: whole(cost) / divisor + toll, tie }
        };
        let graph = Graph::new(
            dullness.len(),
            joins.iter().map(edge).collect(),
            (0..terminal_count).collect(),
        );
        let tolls = toll * (0..terminal_count).filter(|&stop| region.is_leaf(stop)).count() as Cost;
        Self { graph, joins, nodes, scale, divisor, tolls }
    }

    /// A bound on the graph's trees, in the view's costs.
    pub(super) fn bound(&self, bound: Cost) -> f64 {
        bound.saturating_sub(self.tolls) as f64 * self.divisor as f64 / self.scale
    }

    /// A tree of the graph as joins of the region.
    pub(super) fn lift(&self, region: &Region<impl View>, tree: &Solution) -> Vec<Join> {
        tree.edges.iter().map(|&edge| region.joins[self.joins[edge as usize] as usize]).collect()
    }

    /// A tree among the joins that this was made from, as a tree of the graph that is no dearer.
    pub(super) fn project(&self, tree: &[Join]) -> Solution {
        let mut members = vec![false; self.graph.node_count()];
        for end in tree.iter().flat_map(|join| join.ends) {
            members[self.nodes[end as usize] as usize] = true;
        }
        self.graph.span(&members)
    }
}

/// The greatest common divisor, or 1 if all are zero.
fn common_divisor(costs: impl Iterator<Item = Cost>) -> Cost {
    let mut divisor = 0;
    for mut cost in costs {
        while cost != 0 && cost != divisor && divisor != 1 {
            (divisor, cost) = (cost, divisor % cost);
        }
    }
    divisor.max(1)
}
