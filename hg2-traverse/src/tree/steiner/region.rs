use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hg2_core::read::{Stop, View};

use super::graph::NONE;
use crate::tree::hanging::Join;
use crate::tree::numbering::Numbering;
use crate::tree::partition::Partition;
use crate::tree::sound;
use crate::{Budget, Stopped};

/// The part of a view that has been read: the steps of every stop within some radius of a terminal.
/// The terminals have the first numbers.
pub(super) struct Region<'a, V> {
    pub(super) view: &'a V,
    pub(super) stops: Numbering,
    pub(super) terminal_count: usize,
    /// The cheapest step between each two stops.
    pub(super) joins: Vec<Join>,
    /// The stops that are connected without passing a leaf.
    pub(super) parts: Partition,
    /// The cost of a forest that spans the parts and ties the leaves to them.
    pub(super) span_cost: f64,
    places: Vec<Place>,
    /// The terminals that may not be passed.
    leaves: Vec<bool>,
    /// The bits of a distance, which order as it does, and a stop.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    read_count: usize,
    work: usize,
    /// The radius at which memory ran short, and joins began to be left out.
    whole_until: Option<f64>,
}

#[derive(Clone, Copy)]
struct Place {
    distance: f64,
    /// The nearest terminal, or `NONE` for a stop that no tree can use.
    terminal: u32,
    last_join: u32,
    is_read: bool,
}

/// Whether the terminals can be joined.
pub(super) enum Meeting {
    /// They can, through this part.
    Through(u32),
    /// They cannot, but those of each group can.
    Apart(Vec<Vec<Stop>>),
}

impl<'a, V: View> Region<'a, V> {
    const MOST_JOINS: usize = 1 << 22;
    const MOST_STOPS: usize = 1 << 24;

    pub(super) fn new(view: &'a V, terminals: &[Stop]) -> Self {
        let mut stops = Numbering::new(view.stop_count());
        terminals.iter().for_each(|&terminal| _ = stops.number(terminal));
        let numbers = 0..stops.len() as u32;
        let place = |terminal| Place { distance: 0.0, terminal, last_join: NONE, is_read: false };
        // Two terminals are the leaves of their tree in any case.
        let is_leaf = |terminal| stops.len() > 2 && !view.is_passable(stops.stop(terminal));
        Self {
            view,
            terminal_count: stops.len(),
            joins: Vec::new(),
            parts: Partition::new(stops.len()),
            span_cost: 0.0,
            places: numbers.clone().map(place).collect(),
            leaves: numbers.clone().map(is_leaf).collect(),
            queue: numbers.map(|terminal| Reverse((0, terminal))).collect(),
            read_count: 0,
            work: 0,
            whole_until: None,
            stops,
        }
    }

    #[inline]
    pub(super) fn is_leaf(&self, stop: u32) -> bool {
        self.leaves.get(stop as usize).is_some_and(|&is_leaf| is_leaf)
    }

    /// How far a stop is from the nearest terminal, at least.
    #[inline]
    pub(super) fn distance(&self, stop: u32, radius: f64) -> f64 {
        self.places[stop as usize].distance.min(radius)
    }

    /// Every stop that is nearer to a terminal than this has been read.
    pub(super) fn radius(&self) -> f64 {
        let next = self.queue.peek().map(|&Reverse((bits, _))| f64::from_bits(bits));
        self.whole_until.or(next).unwrap_or(f64::INFINITY)
    }

    /// Grows until it is known whether the terminals can be joined.
    pub(super) fn grow_until_decided(&mut self, budget: &Budget) -> Result<Meeting, Stopped> {
        loop {
            let enough = 2 * self.work;
            self.grow(budget, |region| {
                region.work <= enough || region.read_count < region.terminal_count
            })?;
            let touching = self.terminals_by_part();
            if let Some((part, _)) =
                touching.iter().find(|(_, all)| all.len() == self.terminal_count)
            {
                return Ok(Meeting::Through(*part));
            }
            // Two parts can only meet if both still grow.
            let waiting = self.queue.iter().map(|&Reverse((_, stop))| stop);
            let mut growing = (waiting.filter(|&stop| !self.places[stop as usize].is_read))
                .map(|stop| self.parts.find(stop));
            if growing.next().is_none_or(|first| growing.all(|part| part == first)) {
                return Ok(Meeting::Apart(self.groups(touching)));
            }
        }
    }

    /// Grows until no tree that costs less than `cost` can use a step that has not been read.
    pub(super) fn grow_to_hold(&mut self, cost: f64, budget: &Budget) -> Result<(), Stopped> {
        loop {
            let escapes = self.escapes();
            let is_short = |region: &Self| region.outside_bound(escapes) < cost;
            if !is_short(self) {
                return Ok(());
            } else if self.whole_until.is_some() {
                return Err(Stopped::Memory);
            }
            let enough = 4 * self.work;
            self.grow(budget, |region| {
                is_short(region) && region.work <= enough && region.whole_until.is_none()
            })?;
        }
    }

    /// The least that a tree costs if it uses a step that has not been read.
    pub(super) fn outside_bound(&self, escapes: f64) -> f64 {
        2.0 * self.radius() + self.least_cost() + escapes
    }

    /// What any tree costs besides one step and the paths from its two ends to terminals: each of
    /// the other terminals must get out of the stops that are nearest to it (Polzin and Vahdati).
    pub(super) fn escapes(&self) -> f64 {
        if self.whole_until.is_some() {
            return 0.0;
        }
        let mut escapes = vec![self.radius() + self.least_cost(); self.terminal_count];
        for join in &self.joins {
            let ends = join.ends.map(|end| self.places[end as usize]);
            if ends[0].terminal != ends[1].terminal {
                for end in ends {
                    let escape = &mut escapes[end.terminal as usize];
                    *escape = escape.min(end.distance + join.cost);
                }
            }
        }
        escapes.sort_unstable_by(f64::total_cmp);
        escapes.iter().rev().skip(2).fold(0.0, |sum, escape| sum + escape)
    }

    fn least_cost(&self) -> f64 {
        if self.view.has_unit_costs() { 1.0 } else { 0.0 }
    }

    fn grow(&mut self, budget: &Budget, goes_on: impl Fn(&Self) -> bool) -> Result<(), Stopped> {
        let mut meter = budget.meter();
        while goes_on(self) && !self.queue.is_empty() {
            if self.stops.len() > Self::MOST_STOPS {
                return Err(Stopped::Memory);
            } else if self.joins.len() > Self::MOST_JOINS {
                self.whole_until = Some(self.radius());
            }
            let before = self.work;
            if let Some(Reverse((_, stop))) = self.queue.pop() {
                self.read(stop);
            }
            meter.spend(self.work - before)?;
        }
        Ok(())
    }

    fn read(&mut self, from: u32) {
        let here = self.places[from as usize];
        if here.is_read {
            return;
        }
        self.places[from as usize].is_read = true;
        self.read_count += 1;
        let view = self.view;
        sound::neighbours(view, self.stops.stop(from), |stop, cost| {
            self.work += 1;
            let (to, is_new) = self.stops.number(stop);
            if is_new {
                let (terminal, is_read) = (NONE, !view.is_passable(stop));
                self.places.push(Place {
                    distance: f64::INFINITY,
                    terminal,
                    last_join: NONE,
                    is_read,
                });
                self.parts.push();
            }
            if !self.places[to as usize].is_read {
                self.note(here, Join { ends: [from, to], cost });
            }
        });
    }

    #[inline]
    fn note(&mut self, from: Place, join: Join) {
        let [a, b] = join.ends;
        let spans = self.is_leaf(a) || self.is_leaf(b) || self.parts.join(a, b);
        if spans {
            self.span_cost += join.cost;
        }
        let place = &mut self.places[b as usize];
        let distance = (from.distance + join.cost).min(f64::MAX);
        let is_nearer = distance < place.distance;
        if is_nearer {
            (place.distance, place.terminal) = (distance, from.terminal);
            self.queue.push(Reverse((distance.to_bits(), b)));
        }
        match self.joins.get_mut(place.last_join as usize).filter(|last| last.ends == join.ends) {
            Some(parallel) => parallel.cost = parallel.cost.min(join.cost),
            None if self.whole_until.is_none() || spans || is_nearer => {
                place.last_join = self.joins.len() as u32;
                self.joins.push(join);
            }
            None => {}
        }
    }

    /// The terminals that each part holds or has as leaves, the most first.
    fn terminals_by_part(&mut self) -> Vec<(u32, Vec<u32>)> {
        let count = self.terminal_count as u32;
        let mut pairs: Vec<_> =
            (0..count).map(|terminal| (self.parts.find(terminal), terminal)).collect();
        let mut pairs_of_leaves = Vec::new();
        // The terminals were read first, so their joins come first.
        for &Join { ends: [a, b], .. } in self.joins.iter().take_while(|join| join.ends[0] < count)
        {
            match (self.is_leaf(a), self.is_leaf(b)) {
                (true, true) => pairs_of_leaves.push((NONE, vec![a, b])),
                (true, false) => pairs.push((self.parts.find(b), a)),
                (false, true) => pairs.push((self.parts.find(a), b)),
                (false, false) => {}
            }
        }
        pairs.sort_unstable();
        pairs.dedup();
        let mut parts: Vec<_> = (pairs.chunk_by(|a, b| a.0 == b.0))
            .map(|part| (part[0].0, part.iter().map(|&(_, terminal)| terminal).collect()))
            .chain(pairs_of_leaves)
            .collect();
        parts.sort_by_key(|(_, terminals): &(_, Vec<_>)| (Reverse(terminals.len()), terminals[0]));
        parts
    }

    /// A leaf may touch several parts, and goes to the one with the most terminals.
    fn groups(&self, touching: Vec<(u32, Vec<u32>)>) -> Vec<Vec<Stop>> {
        let mut is_placed = vec![false; self.terminal_count];
        let mut groups = Vec::new();
        for (_, mut terminals) in touching {
            terminals
                .retain(|&terminal| !std::mem::replace(&mut is_placed[terminal as usize], true));
            if !terminals.is_empty() {
                groups.push(
                    terminals.into_iter().map(|terminal| self.stops.stop(terminal)).collect(),
                );
            }
        }
        groups.sort_by_key(|group: &Vec<_>| Reverse(group.len()));
        groups
    }
}
