use super::graph::{Arc, Cost, Edge, Graph, NONE, Solution};

/// A smaller graph whose cheapest tree gives that of some edges of a larger one.
///
/// Dead ends are dropped, a terminal's only edge is taken for good, a chain of nodes with two edges
/// becomes one edge, and of parallel edges the best stays.
pub(super) struct Minor {
    pub(super) graph: Graph,
    /// What the edges that were taken for good cost.
    pub(super) taken_cost: Cost,
    taken: Vec<u32>,
    /// The larger graph's number for each node.
    nodes: Vec<u32>,
    /// For each edge, the part of `chained` that it stands for.
    chains: Vec<[u32; 2]>,
    chained: Vec<u32>,
}

impl Minor {
    /// The minor of the `kept` edges, which must join the terminals.
    pub(super) fn new(larger: &Graph, kept: Vec<bool>) -> Self {
        let core = Core::new(larger, kept);
        let stays =
            |&node: &u32| core.is_terminal[node as usize] || core.degrees[node as usize] > 2;
        let nodes: Vec<u32> = larger.nodes().filter(stays).collect();
        let mut numbers = vec![NONE; larger.node_count()];
        for (&node, number) in nodes.iter().zip(0..) {
            numbers[node as usize] = number;
        }

        let (mut edges, mut chains, mut chained) = (Vec::<Edge>::new(), Vec::new(), Vec::new());
        let mut last_edge_to = vec![usize::MAX; nodes.len()];
        for (&node, from) in nodes.iter().zip(0..) {
            for mut arc in core.arcs(node) {
                let start = chained.len();
                chained.push(arc.edge());
                while numbers[arc.to as usize] == NONE
                    && let Some(next) = core.arcs(arc.to).find(|next| next.edge() != arc.edge())
                {
                    arc = next;
                    chained.push(arc.edge());
                }
                let to = numbers[arc.to as usize];
                if to <= from {
                    chained.truncate(start);
                    continue;
                }
                let parts = chained[start..].iter().map(|&part| larger.edge(part));
                let (cost, tie) =
                    parts.fold((0, 0), |sum, part| (sum.0 + part.cost, sum.1 + part.tie));
                let edge = Edge { ends: [from, to], cost, tie };
                let chain = [start as u32, chained.len() as u32];
                let last = &mut last_edge_to[to as usize];
                match edges.get(*last).filter(|parallel| parallel.ends == edge.ends) {
                    Some(parallel) if (parallel.cost, parallel.tie) <= (cost, tie) => {}
                    Some(_) => (edges[*last], chains[*last]) = (edge, chain),
                    None => {
                        *last = edges.len();
                        edges.push(edge);
                        chains.push(chain);
                    }
                }
            }
        }
        let terminals = (0..nodes.len() as u32)
            .filter(|&number| core.is_terminal[nodes[number as usize] as usize])
            .collect();
        let Solution { edges: taken, cost: taken_cost } = larger.solution(core.taken);
        let graph = Graph::new(nodes.len(), edges, terminals);
        Self { graph, taken_cost, taken, nodes, chains, chained }
    }

    /// The minor of this minor's `kept` edges, as a minor of the same larger graph.
    pub(super) fn shrunk(&self, kept: Vec<bool>) -> Self {
        let mut inner = Self::new(&self.graph, kept);
        inner.taken = self.expand(&inner.taken).chain(self.taken.iter().copied()).collect();
        inner.taken_cost += self.taken_cost;
        for node in &mut inner.nodes {
            *node = self.nodes[*node as usize];
        }
        let mut chained = Vec::new();
        for chain in &mut inner.chains {
            let start = chained.len() as u32;
            chained.extend(self.expand(&inner.chained[chain[0] as usize..chain[1] as usize]));
            *chain = [start, chained.len() as u32];
        }
        Self { chained, ..inner }
    }

    /// A tree of the minor, as one of the larger graph.
    pub(super) fn lift(&self, tree: &Solution) -> Solution {
        let edges = self.expand(&tree.edges).chain(self.taken.iter().copied()).collect();
        Solution { edges, cost: tree.cost + self.taken_cost }
    }

    /// A tree of the larger graph whose edges were all kept, as one of the minor, and no dearer.
    pub(super) fn project(&self, larger: &Graph, tree: &Solution) -> Solution {
        let members = larger.members(tree);
        self.graph.span(&self.nodes.iter().map(|&node| members[node as usize]).collect::<Vec<_>>())
    }

    fn expand(&self, edges: &[u32]) -> impl Iterator<Item = u32> {
        let chains = edges.iter().map(|&edge| self.chains[edge as usize]);
        chains.flat_map(|[start, end]| &self.chained[start as usize..end as usize]).copied()
    }
}

/// Some edges of a graph, with all leaves peeled off.
struct Core<'a> {
    graph: &'a Graph,
    kept: Vec<bool>,
    degrees: Vec<u32>,
    is_terminal: Vec<bool>,
    taken: Vec<u32>,
}

impl<'a> Core<'a> {
    fn new(graph: &'a Graph, kept: Vec<bool>) -> Self {
        let mut degrees = vec![0; graph.node_count()];
        for (edge, _) in graph.edges.iter().zip(&kept).filter(|(_, kept)| **kept) {
            edge.ends.iter().for_each(|&end| degrees[end as usize] += 1);
        }
        let is_terminal = graph.nodes().map(|node| graph.is_terminal(node)).collect();
        let mut core = Self { graph, kept, degrees, is_terminal, taken: Vec::new() };
        let mut terminal_count = graph.terminals.len();
        for mut leaf in graph.nodes() {
            while core.degrees[leaf as usize] == 1 {
                let Some(arc) = core.arcs(leaf).next() else { break };
                core.kept[arc.edge() as usize] = false;
                core.degrees[leaf as usize] = 0;
                core.degrees[arc.to as usize] -= 1;
                if core.is_terminal[leaf as usize] && terminal_count > 1 {
                    core.taken.push(arc.edge());
                    core.is_terminal[leaf as usize] = false;
                    let was_one = std::mem::replace(&mut core.is_terminal[arc.to as usize], true);
                    terminal_count -= usize::from(was_one);
                }
                leaf = arc.to;
            }
        }
        core
    }

    fn arcs(&self, node: u32) -> impl Iterator<Item = Arc> + use<'_> {
        self.graph.arcs(node).iter().copied().filter(|arc| self.kept[arc.edge() as usize])
    }
}
