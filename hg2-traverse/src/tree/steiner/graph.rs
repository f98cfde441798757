use crate::tree::partition::Partition;

/// Whole numbers make sums exact, and let a bound that is within one of a tree prove it.
pub(super) type Cost = u64;

/// Dearer than any tree, yet safe to add a few times.
pub(super) const FAR: Cost = Cost::MAX / 4;
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [u32; 2],
    pub(super) cost: Cost,
    /// Its sum decides between equally cheap trees. Never zero.
    pub(super) tie: u64,
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Arc {
    pub(super) to: u32,
    /// Twice the edge's number, plus the side of the end that it leaves.
    id: u32,
    pub(super) cost: Cost,
}

impl Arc {
    #[inline]
    pub(super) fn edge(self) -> u32 {
        self.id / 2
    }

    /// Its place in an array of all arcs.
    #[inline]
    pub(super) fn outward(self) -> usize {
        self.id as usize
    }

    /// The place of the opposite arc.
    #[inline]
    pub(super) fn inward(self) -> usize {
        self.id as usize ^ 1
    }
}

/// A tree that joins all terminals of a graph, and has no other leaves.
#[derive(Clone, Default)]
pub(super) struct Solution {
    pub(super) edges: Vec<u32>,
    pub(super) cost: Cost,
}

/// An undirected graph whose terminals, of which there is at least one, are connected.
#[derive(Clone)]
pub(super) struct Graph {
    pub(super) edges: Vec<Edge>,
    pub(super) terminals: Vec<u32>,
    is_terminal: Vec<bool>,
    first_arcs: Vec<u32>,
    arcs: Vec<Arc>,
}

impl Graph {
    pub(super) fn new(node_count: usize, edges: Vec<Edge>, terminals: Vec<u32>) -> Self {
        let mut first_arcs = vec![0; node_count + 1];
        for end in edges.iter().flat_map(|edge| edge.ends) {
            first_arcs[end as usize] += 1;
        }
        for node in 0..node_count {
            first_arcs[node + 1] += first_arcs[node];
        }
        let mut arcs = vec![Arc::default(); 2 * edges.len()];
        for (number, edge) in edges.iter().enumerate().rev() {
            for side in 0..2 {
                let place = &mut first_arcs[edge.ends[side] as usize];
                *place -= 1;
                let id = (2 * number + side) as u32;
                arcs[*place as usize] = Arc { to: edge.ends[1 - side], id, cost: edge.cost };
            }
        }
        let mut is_terminal = vec![false; node_count];
        for &terminal in &terminals {
            is_terminal[terminal as usize] = true;
        }
        Self { edges, terminals, is_terminal, first_arcs, arcs }
    }

    /// The same graph at other costs.
    pub(super) fn repriced(&self, mut price: impl FnMut(&Edge) -> Cost) -> Self {
        let mut graph = self.clone();
        for edge in &mut graph.edges {
            edge.cost = price(edge);
        }
        for arc in &mut graph.arcs {
            arc.cost = graph.edges[arc.edge() as usize].cost;
        }
        graph
    }

    pub(super) fn node_count(&self) -> usize {
        self.is_terminal.len()
    }

    pub(super) fn nodes(&self) -> std::ops::Range<u32> {
        0..self.node_count() as u32
    }

    #[inline]
    pub(super) fn is_terminal(&self, node: u32) -> bool {
        self.is_terminal[node as usize]
    }

    pub(super) fn any_terminal(&self, random: &mut fastrand::Rng) -> u32 {
        self.terminals[random.u32(..self.terminals.len() as u32) as usize]
    }

    #[inline]
    pub(super) fn arcs(&self, node: u32) -> &[Arc] {
        let node = node as usize;
        &self.arcs[self.first_arcs[node] as usize..self.first_arcs[node + 1] as usize]
    }

    #[inline]
    pub(super) fn edge(&self, number: u32) -> &Edge {
        &self.edges[number as usize]
    }

    pub(super) fn solution(&self, edges: Vec<u32>) -> Solution {
        Solution { cost: edges.iter().map(|&edge| self.edge(edge).cost).sum(), edges }
    }

    /// Which nodes a tree holds.
    pub(super) fn members(&self, tree: &Solution) -> Vec<bool> {
        let mut members = self.is_terminal.clone();
        for end in tree.edges.iter().flat_map(|&edge| self.edge(edge).ends) {
            members[end as usize] = true;
        }
        members
    }

    /// The minimum spanning tree of `members`, which must join the terminals, less the branches
    /// that lead to none.
    pub(super) fn span(&self, members: &[bool]) -> Solution {
        let mut inside = Vec::new();
        for node in self.nodes().filter(|&node| members[node as usize]) {
            let arcs =
                self.arcs(node).iter().filter(|arc| node < arc.to && members[arc.to as usize]);
            inside.extend(arcs.map(|arc| (arc.cost, arc.edge())));
        }
        inside.sort_unstable();
        let mut partition = Partition::new(self.node_count());
        let edges = inside.into_iter().map(|(_, edge)| edge);
        let joins = |&edge: &u32| partition.join(self.edge(edge).ends[0], self.edge(edge).ends[1]);
        self.pruned(edges.filter(joins).collect())
    }

    fn pruned(&self, mut edges: Vec<u32>) -> Solution {
        // A node's degree, and its neighbours combined by xor: at a leaf, that is the neighbour.
        let mut links = vec![(0u32, 0u32); self.node_count()];
        for &edge in &edges {
            let [a, b] = self.edge(edge).ends;
            for (end, other) in [(a, b), (b, a)] {
                let link = &mut links[end as usize];
                *link = (link.0 + 1, link.1 ^ other);
            }
        }
        for mut leaf in self.nodes() {
            while links[leaf as usize].0 == 1 && !self.is_terminal(leaf) {
                let (_, neighbour) = std::mem::take(&mut links[leaf as usize]);
                let link = &mut links[neighbour as usize];
                *link = (link.0 - 1, link.1 ^ leaf);
                leaf = neighbour;
            }
        }
        edges.retain(|&edge| self.edge(edge).ends.iter().all(|&end| links[end as usize].0 > 0));
        self.solution(edges)
    }
}
