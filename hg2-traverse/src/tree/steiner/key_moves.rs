//! Key-path exchange and key-node elimination, for a whole tree in one pass (Uchoa and Werneck).
//!
//! Both take a part out of the tree and join the pieces again by shortest paths. Each node outside
//! belongs to the *cell* of its nearest tree node, and a shortest path between pieces crosses from
//! cell to cell by one edge, a *bridge*. So only the cells of the nodes taken out are searched anew.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::frontier::Frontier;
use super::graph::{Cost, FAR, Graph, NONE, Solution};
use super::preorder::Preorder;
use crate::tree::partition::Partition;
use crate::{Budget, Stopped};

/// A cheaper tree, if one pass over `tree` from `root` finds moves.
pub(super) fn move_keys(
    graph: &Graph,
    tree: &Solution,
    root: u32,
    budget: &Budget,
) -> Result<Option<Solution>, Stopped> {
    let order = Preorder::new(graph, tree, root);
    let cells = Cells::new(graph, &order);
    let mut pass = Pass::new(graph, &order, &cells);
    // The bridges that leave each key node's subtree.
    let mut exits: Vec<Exits> = order.nodes.iter().map(|_| Exits::new()).collect();
    let mut meter = budget.meter();
    for key in order.keys_upwards() {
        meter.spend(64)?;
        if !graph.is_terminal(order.nodes[key as usize]) && pass.eliminate(key, &mut exits) {
            continue;
        }
        let mut own = Exits::new();
        pass.add_exits(key..key + 1, key, &mut own);
        for below in order.keys_below(key).filter(|&below| !pass.is_moved[below as usize]) {
            own.append(&mut exits[below as usize]);
            pass.add_exits(order.path(below), key, &mut own);
        }
        if !pass.exchange(key, &mut own) {
            exits[key as usize] = own;
        }
    }
    Ok(pass.finish())
}

/// The cost of a path between two tree nodes, and the ends of the bridge on it.
type Bridge = (Cost, [u32; 2]);
type Exits = BinaryHeap<Reverse<Bridge>>;

/// The nodes near a tree, by their nearest tree node.
struct Cells {
    frontier: Frontier,
    /// The place of each node's nearest tree node.
    owners: Vec<u32>,
    /// A cell is a list that starts at its tree node.
    next: Vec<u32>,
    /// No move saves more.
    most_saved: Cost,
}

impl Cells {
    fn new(graph: &Graph, order: &Preorder) -> Self {
        let saved = |key| {
            let is_fork = !graph.is_terminal(order.nodes[key as usize]);
            let below = order.keys_below(key).filter(|_| is_fork);
            below.chain([key]).map(|key| order.path_cost(key)).sum()
        };
        let most_saved: Cost = order.keys_upwards().map(saved).max().unwrap_or(0);
        let mut frontier = Frontier::new(graph);
        let (mut owners, mut next) =
            (vec![NONE; graph.node_count()], vec![NONE; graph.node_count()]);
        for (&node, place) in order.nodes.iter().zip(0..) {
            frontier.offer(node, 0, NONE);
            owners[node as usize] = place;
        }
        while let Some((node, distance)) = frontier.settle() {
            let owner = owners[node as usize];
            let head = order.nodes[owner as usize];
            if head != node {
                next[node as usize] = std::mem::replace(&mut next[head as usize], node);
            }
            for arc in graph.arcs(node) {
                let distance = distance + arc.cost;
                if 2 * distance < most_saved && frontier.offer(arc.to, distance, node) {
                    owners[arc.to as usize] = owner;
                }
            }
        }
        Self { frontier, owners, next, most_saved }
    }

    fn nodes(&self, head: u32) -> impl Iterator<Item = u32> {
        let next = |&node: &u32| Some(self.next[node as usize]).filter(|&next| next != NONE);
        std::iter::successors(Some(head), next)
    }
}

/// A branch of the tree with some key paths taken out.
struct Cut<'a> {
    branch: Range<u32>,
    /// The subtrees that remain of the branch, in order. The rest of the tree is one more piece.
    pieces: &'a [Range<u32>],
    saved: Cost,
}

impl Cut<'_> {
    #[inline]
    fn piece(&self, place: u32) -> Option<u32> {
        if !self.branch.contains(&place) {
            return Some(self.pieces.len() as u32);
        }
        let piece = self.pieces.partition_point(|piece| piece.end <= place);
        self.pieces.get(piece)?.contains(&place).then_some(piece as u32)
    }

    fn taken_out(&self) -> impl Iterator<Item = u32> {
        let starts =
            [self.branch.start].into_iter().chain(self.pieces.iter().map(|piece| piece.end));
        starts.zip(self.pieces).flat_map(|(start, piece)| start..piece.start)
    }
}

/// The moves of one pass. They cannot clash, because nothing is joined to a branch that has moved,
/// and no node that something was joined to is taken out.
struct Pass<'a> {
    graph: &'a Graph,
    order: &'a Preorder,
    cells: &'a Cells,
    is_moved: Vec<bool>,
    is_pinned: Vec<bool>,
    dropped: Vec<u32>,
    added: Vec<u32>,
    bridges: Vec<Bridge>,
    /// The search through the cells of the nodes taken out, and the new owners that it finds.
    repair: Frontier,
    heirs: Vec<u32>,
}

impl<'a> Pass<'a> {
    fn new(graph: &'a Graph, order: &'a Preorder, cells: &'a Cells) -> Self {
        Self {
            graph,
            order,
            cells,
            is_moved: vec![false; order.nodes.len()],
            is_pinned: vec![false; order.nodes.len()],
            dropped: Vec::new(),
            added: Vec::new(),
            bridges: Vec::new(),
            repair: Frontier::new(graph),
            heirs: vec![NONE; graph.node_count()],
        }
    }

    /// Adds the bridges that lead from the cells of `places` out of the subtree of `key`.
    fn add_exits(&self, places: Range<u32>, key: u32, exits: &mut Exits) {
        let (cells, inside) = (self.cells, self.order.subtree(key));
        for node in places.flat_map(|place| cells.nodes(self.order.nodes[place as usize])) {
            for arc in self.graph.arcs(node) {
                let cost =
                    cells.frontier.distance(node) + arc.cost + cells.frontier.distance(arc.to);
                if cost < cells.most_saved && !inside.contains(&cells.owners[arc.to as usize]) {
                    exits.push(Reverse((cost, [node, arc.to])));
                }
            }
        }
    }

    fn exchange(&mut self, key: u32, exits: &mut Exits) -> bool {
        let pieces = [self.order.subtree(key)];
        let cut = Cut {
            branch: self.order.branch(key),
            pieces: &pieces,
            saved: self.order.path_cost(key),
        };
        self.bridges.clear();
        self.gather(&cut, exits);
        self.rejoin(&cut)
    }

    fn eliminate(&mut self, key: u32, exits: &mut [Exits]) -> bool {
        let order = self.order;
        if order.keys_below(key).any(|below| self.is_moved[below as usize]) {
            return false;
        }
        let pieces: Vec<_> = order.keys_below(key).map(|below| order.subtree(below)).collect();
        let saved = order.keys_below(key).chain([key]).map(|key| order.path_cost(key)).sum();
        let cut = Cut { branch: order.branch(key), pieces: &pieces, saved };
        self.bridges.clear();
        for piece in &pieces {
            self.gather(&cut, &mut exits[piece.start as usize]);
        }
        self.rejoin(&cut)
    }

    /// Notes a piece's bridges up to the first that leaves the branch. Those before it lie inside
    /// every later cut, and are dropped from `exits`.
    fn gather(&mut self, cut: &Cut, exits: &mut Exits) {
        while let Some(&Reverse(bridge @ (cost, ends))) = exits.peek() {
            let owners = ends.map(|end| self.cells.owners[end as usize]);
            if owners.iter().all(|&owner| !self.is_moved[owner as usize]) {
                if cost < cut.saved && cut.piece(owners[1]).is_some() {
                    self.bridges.push(bridge);
                }
                if !cut.branch.contains(&owners[1]) {
                    break;
                }
            }
            exits.pop();
        }
    }

    /// Makes the move if the pieces can be joined for less than the cut saves.
    fn rejoin(&mut self, cut: &Cut) -> bool {
        if cut.taken_out().any(|place| self.is_pinned[place as usize]) {
            return false;
        }
        self.repair_cells(cut);
        if self.bridges.len() < cut.pieces.len() {
            return false;
        }
        let mut bridges = std::mem::take(&mut self.bridges);
        bridges.sort_unstable();
        let mut joined = Partition::new(cut.pieces.len() + 1);
        bridges.retain(|(_, ends)| match ends.map(|end| cut.piece(self.nearest(end).0)) {
            [Some(a), Some(b)] => joined.join(a, b),
            _ => false,
        });
        let cost: Cost = bridges.iter().map(|bridge| bridge.0).sum();
        let pays = bridges.len() == cut.pieces.len() && cost < cut.saved;
        if pays {
            for end in bridges.iter().flat_map(|bridge| bridge.1) {
                let (owner, _) = self.nearest(end);
                self.is_pinned[owner as usize] = true;
                let is_repaired = |&node: &u32| self.repair.distance(node) < FAR;
                let mut outside = end;
                for node in self.repair.trail(end) {
                    outside = node;
                    self.added.push(node);
                    if !is_repaired(&node) {
                        break;
                    }
                }
                self.added.extend(self.cells.frontier.trail(outside));
            }
            self.dropped.extend(cut.taken_out());
            self.is_moved[cut.branch.start as usize..cut.branch.end as usize].fill(true);
        }
        self.bridges = bridges;
        pays
    }

    /// Shares out the cells of the nodes taken out, and notes the bridges that this makes.
    fn repair_cells(&mut self, cut: &Cut) {
        let (graph, cells) = (self.graph, self.cells);
        let is_near = |distance: Cost| 2 * distance < cut.saved;
        self.repair.clear();
        let orphans =
            cut.taken_out().flat_map(|place| cells.nodes(self.order.nodes[place as usize]));
        for node in orphans.filter(|&node| is_near(cells.frontier.distance(node))) {
            for arc in graph.arcs(node) {
                let (owner, distance) =
                    (cells.owners[arc.to as usize], cells.frontier.distance(arc.to));
                if is_near(distance + arc.cost)
                    && !self.is_moved[owner as usize]
                    && cut.piece(owner).is_some()
                    && self.repair.offer(node, distance + arc.cost, arc.to)
                {
                    self.heirs[node as usize] = owner;
                }
            }
        }
        while let Some((node, distance)) = self.repair.settle() {
            let heir = self.heirs[node as usize];
            let piece = cut.piece(heir);
            for arc in graph.arcs(node) {
                let (owner, further) = (cells.owners[arc.to as usize], distance + arc.cost);
                if further >= cut.saved || owner == NONE {
                    continue;
                }
                if cut.piece(owner).is_none()
                    && is_near(further)
                    && self.repair.offer(arc.to, further, node)
                {
                    self.heirs[arc.to as usize] = heir;
                }
                let (owner, rest) = self.nearest(arc.to);
                let is_other = || cut.piece(owner).is_some_and(|other| Some(other) != piece);
                // A repaired node that is farther off may still change hands, and will look back.
                let is_final = self.repair.distance(arc.to) == FAR || rest <= distance;
                if further + rest < cut.saved
                    && is_final
                    && !self.is_moved[owner as usize]
                    && is_other()
                {
                    self.bridges.push((further + rest, [node, arc.to]));
                }
            }
        }
    }

    /// The place of the tree node that is nearest to `node` after the repair, and how far it is.
    #[inline]
    fn nearest(&self, node: u32) -> (u32, Cost) {
        match self.repair.distance(node) {
            FAR => (self.cells.owners[node as usize], self.cells.frontier.distance(node)),
            distance => (self.heirs[node as usize], distance),
        }
    }

    fn finish(self) -> Option<Solution> {
        if self.added.is_empty() {
            return None;
        }
        let mut members = vec![false; self.graph.node_count()];
        let nodes = &self.order.nodes;
        nodes.iter().for_each(|&node| members[node as usize] = true);
        self.dropped.iter().for_each(|&place| members[nodes[place as usize] as usize] = false);
        self.added.iter().for_each(|&node| members[node as usize] = true);
        Some(self.graph.span(&members))
    }
}
