//! The dense form of an [`Hg2`], which searches run on.

use slotmap::SecondaryMap;

use super::rows::Rows;
use super::{EdgeConnectorKey, Element, GraphNodeKey, Hg2, HyperedgeKey, HypernodeKey};
use crate::read::{Hyperedges, Step, StepKind, Stop};

/// The shape of an [`Hg2`] at one moment, without its payloads, in memory proportional to its size.
///
/// Its stops are the hypernodes and then the graph nodes. Its links are the keys of the original.
#[derive(Clone, Debug)]
pub struct Frozen {
    elements: Vec<Element>,
    hypernode_stops: SecondaryMap<HypernodeKey, Stop>,
    graph_node_stops: SecondaryMap<GraphNodeKey, Stop>,
    /// Each stop's place in the order that settles ties.
    pub(super) ranks: Vec<u32>,
    pub(super) hyperedges: SecondaryMap<HyperedgeKey, Bundle>,
    /// By bundle: its distinct members in order of their stops, and its edge connectors.
    members: Rows<Member>,
    pub(super) ties_of_hyperedge: Rows<Tie>,
    /// By stop: its hyperedges, the edge connectors to it, and the steps that leave it by a graph
    /// edge or a node connector, along it or against it.
    pub(super) memberships: Rows<(HyperedgeKey, Member)>,
    pub(super) ties_to: Rows<Tie>,
    pub(super) plain_steps: Rows<Step<Element>>,
    /// By [`StepKind`]: whether some step of it does not cost 1.
    pub(super) is_weighted: [bool; 4],
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Bundle {
    pub(super) row: usize,
    pub(super) weight: f64,
    /// Several members, each in both the head and the tail: a set with no direction.
    pub(super) is_undirected: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Member {
    pub(super) stop: Stop,
    pub(super) in_head: bool,
    pub(super) in_tail: bool,
}

/// An edge connector.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tie {
    pub(super) key: EdgeConnectorKey,
    pub(super) from: HyperedgeKey,
    pub(super) to: Stop,
    pub(super) cost: f64,
}

impl<N, E, G, K> Hg2<N, E, G, K> {
    /// The form that searches run on. Later changes do not reach it.
    pub fn freeze(&self) -> Frozen {
        let mut elements = Vec::new();
        let mut number = |element| {
            elements.push(element);
            Stop(elements.len() as u32 - 1)
        };
        let hypernode_stops: SecondaryMap<_, _> =
            self.hypernodes().map(|(key, _)| (key, number(key.into()))).collect();
        let graph_node_stops: SecondaryMap<_, _> =
            self.graph_nodes().map(|(key, _)| (key, number(key.into()))).collect();
        let mut is_weighted = [false; 4];

        let (mut hyperedges, mut members, mut memberships) = (SecondaryMap::new(), vec![], vec![]);
        for (row, (key, edge)) in self.hyperedges().enumerate() {
            let stops = edge.head.iter().chain(&edge.tail).map(|&key| hypernode_stops[key]);
            let own = distinct_members(stops, edge.head.len());
            let is_undirected = own.len() > 1 && own.iter().all(|m| m.in_head && m.in_tail);
            hyperedges.insert(key, Bundle { row, weight: edge.weight, is_undirected });
            is_weighted[StepKind::Hyperedge as usize] |= edge.weight != 1.0;
            memberships.extend(own.iter().map(|&member| (member.stop.index(), (key, member))));
            members.extend(own.into_iter().map(|member| (row, member)));
        }

        let mut plain_steps = Vec::new();
        let mut join = |from, to, kind, cost, link| {
            let step = Step { from, to: graph_node_stops[to], kind, cost, link, reversed: false };
            is_weighted[kind as usize] |= cost != 1.0;
            plain_steps.extend([step, step.flipped()].map(|step| (step.from.index(), step)));
        };
        for (key, edge) in self.graph_edges() {
            let from = graph_node_stops[edge.from];
            join(from, edge.to, StepKind::GraphEdge, edge.weight, key.into());
        }
        for (key, connector) in self.node_connectors() {
            let from = hypernode_stops[connector.from];
            join(from, connector.to, StepKind::NodeConnector, connector.weight, key.into());
        }

        let (mut ties_of_hyperedge, mut ties_to) = (Vec::new(), Vec::new());
        for (key, connector) in self.edge_connectors() {
            let bundle = hyperedges[connector.from];
            let cost = (bundle.weight + connector.weight).min(f64::MAX);
            let tie = Tie { key, from: connector.from, to: graph_node_stops[connector.to], cost };
            is_weighted[StepKind::EdgeConnector as usize] |= cost != 1.0;
            ties_of_hyperedge.push((bundle.row, tie));
            ties_to.push((tie.to.index(), tie));
        }

        Frozen {
            ranks: (0..elements.len() as u32).collect(),
            members: Rows::new(hyperedges.len(), members),
            ties_of_hyperedge: Rows::new(hyperedges.len(), ties_of_hyperedge),
            memberships: Rows::new(elements.len(), memberships),
            ties_to: Rows::new(elements.len(), ties_to),
            plain_steps: Rows::new(elements.len(), plain_steps),
            elements,
            hypernode_stops,
            graph_node_stops,
            hyperedges,
            is_weighted,
        }
    }
}

fn distinct_members(stops: impl Iterator<Item = Stop>, head_length: usize) -> Vec<Member> {
    let member = |(place, stop)| Member {
        stop,
        in_head: place < head_length,
        in_tail: place >= head_length,
    };
    let mut members: Vec<_> = stops.enumerate().map(member).collect();
    members.sort_by_key(|member| member.stop);
    members.dedup_by(|later, first| {
        first.in_tail |= later.stop == first.stop && later.in_tail;
        later.stop == first.stop
    });
    members
}

impl Frozen {
    /// Settles the last ties between paths by `key`, such as a name, and not by the stops' numbers.
    #[must_use]
    pub fn ordered_by<T: Ord>(mut self, mut key: impl FnMut(Element) -> T) -> Self {
        let mut stops: Vec<usize> = (0..self.elements.len()).collect();
        stops.sort_by_cached_key(|&stop| key(self.elements[stop]));
        stops.into_iter().zip(0..).for_each(|(stop, rank)| self.ranks[stop] = rank);
        self
    }

    /// The stop of a hypernode or a graph node, if it was there at the freezing.
    pub fn stop(&self, key: impl Into<Element>) -> Option<Stop> {
        match key.into() {
            Element::Hypernode(key) => self.hypernode_stops.get(key).copied(),
            Element::GraphNode(key) => self.graph_node_stops.get(key).copied(),
            _ => None,
        }
    }

    /// The hypernode or graph node of a stop.
    pub fn element(&self, stop: Stop) -> Option<Element> {
        self.elements.get(stop.index()).copied()
    }

    /// Whether `stop` is a graph node.
    pub fn is_graph_node(&self, stop: Stop) -> bool {
        (self.hypernode_stops.len()..self.elements.len()).contains(&stop.index())
    }

    #[inline]
    pub(super) fn members(&self, key: HyperedgeKey) -> &[Member] {
        self.hyperedges.get(key).map_or(&[], |bundle| self.members.row(bundle.row))
    }
}

impl Hyperedges for Frozen {
    type Link = HyperedgeKey;

    fn stop_count(&self) -> usize {
        self.elements.len()
    }

    fn needing(&self, stop: Stop, mut visit: impl FnMut(HyperedgeKey)) {
        let memberships = self.memberships.row(stop.index()).iter();
        memberships.filter(|(_, member)| member.in_head).for_each(|&(key, _)| visit(key));
    }

    fn needing_nothing(&self, visit: impl FnMut(HyperedgeKey)) {
        let is_free = |&key: &_| self.members(key).iter().all(|member| !member.in_head);
        self.hyperedges.keys().filter(is_free).for_each(visit);
    }

    fn head(&self, key: HyperedgeKey, visit: impl FnMut(Stop)) {
        self.members(key).iter().filter(|m| m.in_head).map(|m| m.stop).for_each(visit);
    }

    fn tail(&self, key: HyperedgeKey, visit: impl FnMut(Stop)) {
        self.members(key).iter().filter(|m| m.in_tail).map(|m| m.stop).for_each(visit);
    }

    fn weight(&self, key: HyperedgeKey) -> f64 {
        self.hyperedges.get(key).map_or(1.0, |bundle| bundle.weight)
    }
}
