//! Slow and plain ways to the right answers.

use hg2_core::read::{Stop, View};

use crate::multigraph::{Link, Multigraph};

/// Kruskal's algorithm: the cost and the number of edges of a minimum spanning forest.
pub(crate) fn forest(graph: &Multigraph, holds: impl Fn(u32) -> bool) -> (f64, usize) {
    let mut edges: Vec<_> = graph.links.iter().filter(|e| holds(e.0) && holds(e.1)).collect();
    edges.sort_by(|a, b| a.2.total_cmp(&b.2));
    let mut trees: Vec<usize> = (0..graph.stop_count()).collect();
    let (mut cost, mut count) = (0.0, 0);
    for edge in edges {
        let (a, b) = (trees[edge.0 as usize], trees[edge.1 as usize]);
        if a != b {
            trees.iter_mut().filter(|tree| **tree == a).for_each(|tree| *tree = b);
            (cost, count) = (cost + edge.2, count + 1);
        }
    }
    (cost, count)
}

/// The cost of the cheapest tree that joins distinct `terminals`: tries every set of inner stops,
/// and hangs the terminals that may not be passed from its spanning tree.
pub(crate) fn steiner(graph: &Multigraph, terminals: &[Stop]) -> Option<f64> {
    if terminals.len() == 1 {
        return Some(0.0);
    }
    let is_leaf = |stop: &u32| terminals.len() > 2 && !graph.is_passable(Stop(*stop));
    let (leaves, inner): (Vec<u32>, Vec<u32>) = terminals.iter().map(|t| t.0).partition(is_leaf);
    let optional: Vec<u32> = (0..graph.stop_count() as u32)
        .filter(|&stop| graph.is_passable(Stop(stop)) && !terminals.contains(&Stop(stop)))
        .collect();
    let cost_with = |members: Vec<u32>| {
        let (mut cost, count) = forest(graph, |stop| members.contains(&stop));
        for &leaf in &leaves {
            let ties = |&&(a, b, _): &&Link| {
                (a == leaf && members.contains(&b)) || (b == leaf && members.contains(&a))
            };
            cost += graph.links.iter().filter(ties).map(|edge| edge.2).reduce(f64::min)?;
        }
        (count + 1 == members.len()).then_some(cost)
    };
    subsets(&optional).filter_map(|some| cost_with([&inner[..], &some].concat())).reduce(f64::min)
}

/// Every tree of a graph, as its stops and its edges. Of parallel edges only the cheapest counts.
pub(crate) fn trees(graph: &Multigraph) -> Vec<(Vec<u32>, Vec<Link>)> {
    let mut edges: Vec<Link> =
        graph.links.iter().map(|e| (e.0.min(e.1), e.0.max(e.1), e.2)).collect();
    edges.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    edges.dedup_by_key(|edge| (edge.0, edge.1));
    edges.retain(|edge| edge.0 != edge.1);
    let lone = (0..graph.stop_count() as u32).map(|stop| (vec![stop], Vec::new()));
    let joined = subsets(&edges).filter(|some| !some.is_empty()).filter_map(|some| {
        let stops = reached(some[0].0, &some);
        let is_tree = stops.len() == some.len() + 1;
        is_tree.then_some((stops, some))
    });
    lone.chain(joined).collect()
}

/// The stops that `edges` join to `start`.
pub(crate) fn reached(start: u32, edges: &[Link]) -> Vec<u32> {
    let mut stops = vec![start];
    while let Some(edge) = edges.iter().find(|e| stops.contains(&e.0) != stops.contains(&e.1)) {
        stops.push(if stops.contains(&edge.0) { edge.1 } else { edge.0 });
    }
    stops
}

fn subsets<T: Copy>(all: &[T]) -> impl Iterator<Item = Vec<T>> {
    let pick = move |bits: u32| (0..all.len()).filter(move |place| bits >> place & 1 == 1);
    (0..1 << all.len()).map(move |bits| pick(bits).map(|place| all[place]).collect())
}
