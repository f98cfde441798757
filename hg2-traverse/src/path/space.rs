//! What is searched: the stops of a view, each paired with a state of the pattern's automaton.

use std::ops::ControlFlow;

use hg2_core::read::{Step, Stop, View, Way};

use super::automaton::{ACCEPT, Automaton, START, State};
use super::prefix::Prefix;
use crate::Stopped;
use crate::length::Length;

/// A stop in the high bits and a state in the low ones. Without a pattern it is just the stop.
pub(super) type Node = u32;

/// Bounds the index of a product, at eight bytes a node.
const MAX_PRODUCT_NODES: u64 = 1 << 30;

pub(super) struct Space<'a, V: View> {
    pub(super) view: &'a V,
    pub(super) automaton: Option<&'a Automaton<'a, V::Link>>,
    pub(super) from: Stop,
    pub(super) to: Option<Stop>,
    pub(super) max_steps: Option<u32>,
    /// A start that every path must have. The search then begins at a node of its own, the *spur*,
    /// which nothing leads back to.
    prefix: Option<&'a Prefix<V::Link>>,
    state_bits: u32,
}

impl<'a, V: View> Space<'a, V> {
    pub(super) fn new(
        view: &'a V,
        automaton: Option<&'a Automaton<'a, V::Link>>,
        from: Stop,
        to: Option<Stop>,
        max_steps: Option<u32>,
    ) -> Result<Self, Stopped> {
        let states = automaton.map_or(1, Automaton::state_count).next_power_of_two();
        if states > 1
            && (view.stop_count() as u64).saturating_mul(states as u64) > MAX_PRODUCT_NODES
        {
            return Err(Stopped::Memory);
        }
        Ok(Self { view, automaton, from, to, max_steps, prefix: None, state_bits: states.ilog2() })
    }

    /// The space of the ways to continue `prefix` by at least one step.
    pub(super) fn behind<'b>(&'b self, prefix: &'b Prefix<V::Link>) -> Space<'b, V> {
        Space { prefix: Some(prefix), ..*self }
    }

    pub(super) fn node_count(&self) -> usize {
        self.spur() as usize + 1
    }

    fn spur(&self) -> Node {
        self.node(Stop(self.view.stop_count() as u32), START)
    }

    pub(super) fn has_spur(&self) -> bool {
        self.prefix.is_some()
    }

    /// Where the search begins, and how long the path is by then. A prefix's cost depends on the
    /// state, so it is part of the spur's arcs.
    pub(super) fn source(&self) -> (Node, Length) {
        match self.prefix {
            Some(prefix) => (self.spur(), Length { cost: 0.0, steps: prefix.steps }),
            None => (self.node(self.from, START), Length::default()),
        }
    }

    pub(super) fn goal(&self) -> Option<Node> {
        self.to.map(|to| self.node(to, self.accepting()))
    }

    pub(super) fn accepting(&self) -> State {
        if self.automaton.is_some() { ACCEPT } else { START }
    }

    pub(super) fn matches_empty(&self) -> bool {
        self.automaton.is_none_or(|automaton| automaton.matches_empty)
    }

    /// Whether a node with one neighbour leads nowhere.
    pub(super) fn is_symmetric(&self) -> bool {
        self.automaton.is_none() && !self.view.is_directed()
    }

    #[inline]
    fn node(&self, stop: Stop, state: State) -> Node {
        stop.0 << self.state_bits | state
    }

    #[inline]
    pub(super) fn stop(&self, node: Node) -> Stop {
        Stop(node >> self.state_bits)
    }

    #[inline]
    pub(super) fn state(&self, node: Node) -> State {
        node & ((1 << self.state_bits) - 1)
    }

    /// Visits the states that a search going `way` reaches from `state` by `step`.
    #[inline]
    pub(super) fn moves(
        &self,
        state: State,
        way: Way,
        step: &Step<V::Link>,
        mut visit: impl FnMut(State),
    ) {
        match self.automaton {
            Some(automaton) => automaton.moves(state, way, step, visit),
            None => visit(START),
        }
    }

    /// The work of visiting the arcs of a node other than the spur.
    #[inline]
    pub(super) fn fan(&self, node: Node, way: Way) -> usize {
        self.view.fan(self.stop(node), way)
    }

    /// Visits the far node and the cost of each arc.
    #[inline]
    pub(super) fn arcs(&self, node: Node, way: Way, mut visit: impl FnMut(Node, f64)) {
        let spur = self.prefix.filter(|_| node == self.spur());
        let stop = spur.map_or(self.stop(node), |prefix| prefix.end);
        let _ = match (self.automaton, self.prefix) {
            (None, None) => self.view.neighbours(stop, way, |next, cost| {
                visit(next.0, cost);
                ControlFlow::Continue(())
            }),
            (None, Some(prefix)) if prefix.is_about_stops_only() => {
                let spent = spur.map_or(0.0, |prefix| prefix.cost_in(START).unwrap_or_default());
                self.view.neighbours(stop, way, |next, cost| {
                    if self.is_open(next.0) && !(spur.is_some() && prefix.bans_stop(next)) {
                        visit(next.0, spent + cost);
                    }
                    ControlFlow::Continue(())
                })
            }
            _ => self.view.steps(stop, way, |step| {
                self.arcs_by(node, way, &step, &mut visit);
                ControlFlow::Continue(())
            }),
        };
    }

    /// Visits the steps behind the arcs from one node to another, each with the arc's cost.
    pub(super) fn steps(&self, from: Node, to: Node, mut visit: impl FnMut(Step<V::Link>, f64)) {
        let spur = self.prefix.filter(|_| from == self.spur());
        let stop = spur.map_or(self.stop(from), |prefix| prefix.end);
        self.view.steps_between(stop, self.stop(to), |step| {
            self.arcs_by(from, Way::Forward, &step, |node, cost| {
                if node == to {
                    visit(step, cost);
                }
            });
        });
    }

    #[inline]
    fn arcs_by(
        &self,
        node: Node,
        way: Way,
        step: &Step<V::Link>,
        mut visit: impl FnMut(Node, f64),
    ) {
        let own_state = [(self.state(node), 0.0)];
        let states = match self.prefix {
            Some(prefix) if prefix.has_used(step) => return,
            Some(prefix) if node == self.spur() && prefix.bans(step) => return,
            Some(prefix) if node == self.spur() => prefix.states.as_slice(),
            _ => &own_state,
        };
        for &(state, spent) in states {
            self.moves(state, way, step, |state| {
                let next = self.node(step.far_end(way), state);
                if self.is_open(next) {
                    visit(next, spent + step.cost);
                }
            });
        }
    }

    /// Whether a path may come to `node`. A view has steps to its ends even if they are not
    /// passable, and a walk must not use those to pass through.
    #[inline]
    fn is_open(&self, node: Node) -> bool {
        let stop = self.stop(node);
        if stop != self.from && Some(stop) != self.to {
            return !self.prefix.is_some_and(|prefix| prefix.has_passed(stop));
        }
        let is_last = self.state(node) == self.accepting() && self.to.is_none_or(|to| to == stop);
        is_last
            || node == self.source().0
            || self.view.is_passable(stop) && !self.prefix.is_some_and(|p| p.rules.stops_once)
    }
}
