use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::ascent::Ascent;
use super::frontier::Frontier;
use super::graph::{Cost, FAR, Graph, NONE, Solution};
use crate::{Budget, Stopped};

/// A set of terminals, one bit each.
type Terminals = u64;

/// How an exact search ended.
pub(super) enum Verdict {
    /// The cheapest tree, and among those the least by the edges' ties.
    Cheapest(Solution),
    /// No tree costs less than this, and the work allowed is spent or the ceiling passed.
    AtLeast(Cost),
    /// No tree costs less than this, and no more fits in memory.
    Full(Cost),
}

/// Whether the search's sets and tables can hold a graph.
pub(super) fn fits(graph: &Graph) -> bool {
    let count = graph.terminals.len();
    count <= Terminals::BITS as usize && count * graph.node_count() <= 1 << 23
}

/// Looks for the cheapest tree of cost at most `ceiling`, by Dijkstra's algorithm over *labels*:
/// trees that join a node to a set of terminals. A label grows along an edge, or merges with
/// another at its node (Hougardy, Silvanus and Vygen). A dual ascent bounds what it still lacks.
pub(super) fn search_subsets(
    graph: &Graph,
    root: u32,
    ceiling: Cost,
    most_work: usize,
    budget: &Budget,
) -> Result<Verdict, Stopped> {
    const MOST_BYTES: usize = 600 << 20;
    let mut search = Search::new(graph, root, ceiling, budget)?;
    let mut wanted = 0;
    for (place, &node) in graph.terminals.iter().enumerate().filter(|&(_, &node)| node != root) {
        wanted |= 1 << place;
        let set = search.set(1 << place);
        search.offer(Label {
            node,
            set,
            cost: 0,
            tie: 0,
            origin: Origin::Terminal,
            is_settled: false,
        });
    }
    let mut meter = budget.meter();
    let mut work = 0;
    while let Some(Reverse((least, _, number))) = search.queue.pop() {
        let label = search.labels[number as usize];
        if label.node == root && search.sets[label.set as usize].terminals == wanted {
            return Ok(Verdict::Cheapest(graph.solution(search.edges(number))));
        }
        let spent = search.settle(number);
        meter.spend(spent)?;
        work += spent;
        if search.bytes() > MOST_BYTES {
            return Ok(Verdict::Full(least));
        } else if work > most_work {
            return Ok(Verdict::AtLeast(least));
        }
    }
    Ok(Verdict::AtLeast(ceiling + 1))
}

#[derive(Clone, Copy)]
struct Label {
    node: u32,
    set: u32,
    cost: Cost,
    tie: u64,
    origin: Origin,
    is_settled: bool,
}

#[derive(Clone, Copy)]
enum Origin {
    Terminal,
    Grown { label: u32, edge: u32 },
    Merged([u32; 2]),
}

/// What is known of a set of terminals.
#[derive(Clone, Copy)]
struct Set {
    terminals: Terminals,
    /// It can be joined to the `anchors`, which lie outside it, at this cost. So a dearer label is
    /// no part of a cheapest tree.
    enough: Cost,
    anchors: Terminals,
    /// The shortest distance to a terminal outside it, and that terminal's place.
    nearest: (Cost, usize),
}

struct Search<'a> {
    graph: &'a Graph,
    ceiling: Cost,
    /// The number of terminals, and so the length of a row in the tables.
    width: usize,
    /// A row for each node: its distance from each terminal.
    distances: Vec<Cost>,
    /// A row for each node: what was taken for each terminal's moats that hold it.
    moats: Vec<Cost>,
    /// A row for each set: the same for the moats that hold a terminal outside it.
    outer_moats: Vec<Cost>,
    detours: Frontier,
    sets: Vec<Set>,
    set_numbers: HashMap<Terminals, u32>,
    labels: Vec<Label>,
    label_numbers: HashMap<(u32, u32), u32>,
    /// Each node's settled labels.
    settled: Vec<Vec<(Terminals, u32)>>,
    queue: BinaryHeap<Reverse<(Cost, u64, u32)>>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, root: u32, ceiling: Cost, budget: &Budget) -> Result<Self, Stopped> {
        let width = graph.terminals.len();
        let mut moats = vec![0; width * graph.node_count()];
        let record = |place, node, taken| moats[node as usize * width + place] += taken;
        let ascent = Ascent::new(graph, root, budget, record)?;
        let mut distances = vec![FAR; moats.len()];
        for (place, &terminal) in graph.terminals.iter().enumerate() {
            budget.check()?;
            let frontier = Frontier::around(graph, [terminal], ceiling, |arc| arc.cost);
            for node in graph.nodes() {
                distances[node as usize * width + place] = frontier.distance(node);
            }
        }
        Ok(Self {
            graph,
            ceiling,
            width,
            distances,
            moats,
            outer_moats: Vec::new(),
            detours: ascent.detours(graph, ceiling),
            sets: Vec::new(),
            set_numbers: HashMap::default(),
            labels: Vec::new(),
            label_numbers: HashMap::default(),
            settled: vec![Vec::new(); graph.node_count()],
            queue: BinaryHeap::new(),
        })
    }

    /// Grows and merges a label, and says how much work that was.
    fn settle(&mut self, number: u32) -> usize {
        let label = self.labels[number as usize];
        if label.is_settled || label.cost > self.sets[label.set as usize].enough {
            return 1;
        }
        self.labels[number as usize].is_settled = true;
        let Set { terminals, nearest, .. } = self.sets[label.set as usize];
        let (distance, anchor) = nearest.min(self.nearest_outside(label.node, terminals));
        self.note_enough(label.set, label.cost + distance, 1 << anchor);

        let arcs = self.graph.arcs(label.node);
        for arc in arcs {
            let (cost, tie) = (label.cost + arc.cost, label.tie + self.graph.edge(arc.edge()).tie);
            let origin = Origin::Grown { label: number, edge: arc.edge() };
            self.offer(Label { node: arc.to, cost, tie, origin, ..label });
        }
        let mut settled = std::mem::take(&mut self.settled[label.node as usize]);
        let mut work = 16 + arcs.len() + settled.len() / 32;
        for &(_, other) in settled.iter().filter(|&&(others, _)| others & terminals == 0) {
            self.merge([number, other]);
            work += 2;
        }
        settled.push((terminals, number));
        self.settled[label.node as usize] = settled;
        work
    }

    fn merge(&mut self, numbers: [u32; 2]) {
        let [a, b] = numbers.map(|number| self.labels[number as usize]);
        let [left, right] = [a, b].map(|label| self.sets[label.set as usize]);
        if a.cost > left.enough || b.cost > right.enough {
            return;
        }
        let terminals = left.terminals | right.terminals;
        let set = self.set(terminals);
        if left.anchors & right.terminals == 0 || right.anchors & left.terminals == 0 {
            let anchors = (left.anchors | right.anchors) & !terminals;
            self.note_enough(set, left.enough + right.enough, anchors);
        }
        let (cost, tie, origin) = (a.cost + b.cost, a.tie + b.tie, Origin::Merged(numbers));
        self.offer(Label { node: a.node, set, cost, tie, origin, is_settled: false });
    }

    fn offer(&mut self, label: Label) {
        if label.cost > self.sets[label.set as usize].enough {
            return;
        }
        // The rest of the tree must enter every moat round this node or a terminal still missing.
        let moats =
            self.row(&self.moats, label.node).iter().zip(self.row(&self.outer_moats, label.set));
        let lacking: Cost = moats.map(|(&own, &outer)| own.max(outer)).sum();
        let least = label.cost + lacking + self.detours.distance(label.node);
        if least > self.ceiling {
            return;
        }
        let number = match self.label_numbers.entry((label.node, label.set)) {
            Entry::Occupied(entry) => {
                let known = &mut self.labels[*entry.get() as usize];
                if (known.cost, known.tie) <= (label.cost, label.tie) {
                    return;
                }
                *known = label;
                *entry.get()
            }
            Entry::Vacant(entry) => {
                self.labels.push(label);
                *entry.insert(self.labels.len() as u32 - 1)
            }
        };
        self.queue.push(Reverse((least, label.tie, number)));
    }

    fn note_enough(&mut self, set: u32, enough: Cost, anchors: Terminals) {
        let set = &mut self.sets[set as usize];
        if enough < set.enough {
            (set.enough, set.anchors) = (enough, anchors);
        }
    }

    /// The number of a set, which is made if it is new.
    fn set(&mut self, terminals: Terminals) -> u32 {
        let number = self.set_numbers.entry(terminals).or_insert(NONE);
        if *number != NONE {
            return *number;
        }
        *number = self.sets.len() as u32;
        let start = self.outer_moats.len();
        self.outer_moats.resize(start + self.width, 0);
        let mut nearest = (FAR, 0);
        for (place, &node) in self.graph.terminals.iter().enumerate() {
            if terminals >> place & 1 == 1 {
                nearest = nearest.min(self.nearest_outside(node, terminals));
            } else {
                let moats = &self.moats[node as usize * self.width..];
                for (outer, &taken) in self.outer_moats[start..].iter_mut().zip(moats) {
                    *outer = taken.max(*outer);
                }
            }
        }
        self.sets.push(Set { terminals, enough: FAR, anchors: 0, nearest });
        self.sets.len() as u32 - 1
    }

    fn nearest_outside(&self, node: u32, terminals: Terminals) -> (Cost, usize) {
        let distances = self.row(&self.distances, node).iter().copied().zip(0..);
        distances.filter(|&(_, place)| terminals >> place & 1 == 0).min().unwrap_or((FAR, 0))
    }

    #[inline]
    fn row<'t>(&self, table: &'t [Cost], number: u32) -> &'t [Cost] {
        &table[number as usize * self.width..][..self.width]
    }

    fn edges(&self, label: u32) -> Vec<u32> {
        let (mut edges, mut pending) = (Vec::new(), vec![label]);
        while let Some(label) = pending.pop() {
            match self.labels[label as usize].origin {
                Origin::Terminal => {}
                Origin::Grown { label, edge } => {
                    edges.push(edge);
                    pending.push(label);
                }
                Origin::Merged(labels) => pending.extend(labels),
            }
        }
        edges
    }

    /// Roughly, with the tables that look labels and sets up.
    fn bytes(&self) -> usize {
        80 * self.labels.len() + 24 * self.queue.len() + (72 + 8 * self.width) * self.sets.len()
    }
}
