use super::graph::{Cost, Graph, NONE, Solution};
use crate::tree::partition::Partition;

/// A cheaper tree, if some nodes outside `tree` make its spanning tree cheaper.
pub(super) fn insert_nodes(graph: &Graph, tree: &Solution) -> Option<Solution> {
    let line = Line::new(graph, tree);
    let mut offers = Vec::new();
    let (mut spokes, mut displaced) = (Vec::new(), Vec::new());
    for node in graph.nodes().filter(|&node| line.places[node as usize] == NONE) {
        spokes.clear();
        let arcs = graph.arcs(node).iter().map(|arc| (line.places[arc.to as usize], arc.cost));
        spokes.extend(arcs.filter(|&(place, cost)| place != NONE && cost < line.dearest()));
        // With two spokes it would be a key-path exchange.
        if spokes.len() > 2 {
            spokes.sort_unstable();
            let start = displaced.len();
            match line.gain(&spokes, &mut displaced) {
                0 => displaced.truncate(start),
                gain => offers.push((gain, node, start..displaced.len())),
            }
        }
    }
    offers.sort_unstable_by_key(|&(gain, node, _)| std::cmp::Reverse((gain, node)));
    let &(_, best, _) = offers.first()?;

    // Nodes that displace different edges nearly always gain together what they gain alone.
    let mut members = graph.members(tree);
    let mut is_displaced = vec![false; tree.edges.len()];
    for (_, node, ranks) in offers {
        if displaced[ranks.clone()].iter().all(|&rank| !is_displaced[rank as usize]) {
            displaced[ranks].iter().for_each(|&rank| is_displaced[rank as usize] = true);
            members[node as usize] = true;
        }
    }
    Some(graph.span(&members)).filter(|all| all.cost < tree.cost).or_else(|| {
        let mut members = graph.members(tree);
        members[best as usize] = true;
        Some(graph.span(&members))
    })
}

/// A tree's nodes in a line, with one of its edges in each gap, such that the dearest edge between
/// two nodes is the same on the line as in the tree. Kruskal's algorithm makes it from lines.
struct Line {
    places: Vec<u32>,
    /// The edges' costs in rising order. An edge is known by its *rank* here.
    costs: Vec<Cost>,
    /// `highest[n][place]` is the highest rank in the `2^n` gaps after `place`.
    highest: Vec<Vec<u32>>,
}

impl Line {
    fn new(graph: &Graph, tree: &Solution) -> Self {
        let mut edges: Vec<_> = tree.edges.iter().map(|&edge| graph.edge(edge)).collect();
        edges.sort_by_key(|edge| edge.cost);
        let mut partition = Partition::new(graph.node_count());
        let mut lines: Vec<[u32; 2]> = graph.nodes().map(|node| [node; 2]).collect();
        let mut next = vec![(NONE, NONE); graph.node_count()];
        for (edge, rank) in edges.iter().zip(0..) {
            let [left, right] = edge.ends.map(|end| lines[partition.find(end) as usize]);
            next[left[1] as usize] = (right[0], rank);
            partition.join(left[0], right[0]);
            lines[partition.find(left[0]) as usize] = [left[0], right[1]];
        }
        let (mut places, mut gaps) = (vec![NONE; graph.node_count()], Vec::new());
        let mut node = lines[partition.find(graph.terminals[0]) as usize][0];
        while node != NONE {
            places[node as usize] = gaps.len() as u32;
            gaps.push(next[node as usize].1);
            node = next[node as usize].0;
        }
        gaps.pop();
        let mut highest = vec![gaps];
        for level in 0..edges.len().max(1).ilog2() as usize {
            let last = &highest[level];
            highest.push(last.iter().zip(&last[1 << level..]).map(|(&a, &b)| a.max(b)).collect());
        }
        Self { places, costs: edges.iter().map(|edge| edge.cost).collect(), highest }
    }

    fn dearest(&self) -> Cost {
        self.costs.last().copied().unwrap_or(0)
    }

    /// The cost and the rank of the dearest edge between two places.
    fn dearest_between(&self, from: u32, to: u32) -> (Cost, u32) {
        let level = (to - from).ilog2();
        let highest = &self.highest[level as usize];
        let rank = highest[from as usize].max(highest[(to - (1 << level)) as usize]);
        (self.costs[rank as usize], rank)
    }

    /// What the tree gains by a node with edges to these places, at these costs. Notes the ranks of
    /// the edges that it displaces.
    fn gain(&self, spokes: &[(u32, Cost)], displaced: &mut Vec<u32>) -> Cost {
        let mut gain = 0;
        // The dearest edge on the way from the new node to the last place. Each further spoke
        // closes a cycle, which loses its dearest edge.
        let mut behind = (spokes[0].1, NONE);
        for pair in spokes.windows(2) {
            let round = behind.max(self.dearest_between(pair[0].0, pair[1].0));
            let spoke = (pair[1].1, NONE);
            if round > spoke {
                gain += round.0 - spoke.0;
                displaced.extend(Some(round.1).filter(|&rank| rank != NONE));
            }
            behind = round.min(spoke);
        }
        gain.saturating_sub(spokes[0].1)
    }
}
