//! Paths in order, under any rules: Yen's algorithm, in Lawler's form.
//!
//! The paths not yet given are split into classes, each with a fixed prefix and some banned next
//! hops. A class is represented by its shortest walk, which avoids what the prefix has used but,
//! under a pattern, may cross itself. Such a walk is not given; its class is only split further.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use foldhash::HashSet;
use hg2_core::read::{Stop, View, Way};

use super::dijkstra::Dijkstra;
use super::hop::{Hop, LinkKey};
use super::prefix::{Prefix, Rules};
use super::space::Space;
use super::telling::{Dullness, most_telling, path_dullness};
use crate::Stopped;
use crate::budget::Meter;
use crate::length::Length;

/// How many hops and bans may be kept at once.
const MAX_KEPT: usize = 1 << 22;

struct Candidate<'a, V: View> {
    view: &'a V,
    length: Length,
    dullness: Dullness,
    hops: Vec<Hop<V::Link>>,
    is_allowed: bool,
    /// The class that it is the best of, unless it stands alone.
    class: Option<Class<V::Link>>,
}

struct Class<L> {
    fixed: usize,
    banned: HashSet<(Stop, Option<LinkKey<L>>)>,
}

impl<V: View> Candidate<'_, V> {
    fn size(&self) -> usize {
        2 + self.hops.len() + self.class.as_ref().map_or(0, |class| class.banned.len())
    }
}

impl<V: View> Ord for Candidate<'_, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        ((self.length, self.dullness).cmp(&(other.length, other.dullness)))
            .then_with(|| Hop::compare_all(&self.hops, &other.hops, self.view))
    }
}

impl<V: View> PartialOrd for Candidate<'_, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V: View> PartialEq for Candidate<'_, V> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<V: View> Eq for Candidate<'_, V> {}

pub(super) struct Ranking<'a, V: View> {
    space: &'a Space<'a, V>,
    dijkstra: &'a mut Dijkstra,
    rules: Rules,
    candidates: BinaryHeap<Reverse<Candidate<'a, V>>>,
    /// The path given last. Its class is split only if another is asked for.
    last: Option<Candidate<'a, V>>,
    /// The `wanted` shortest lengths seen. No search need look beyond them.
    shortest: BinaryHeap<Length>,
    wanted: usize,
    /// The stops of the paths given, where hops name links and yet paths differ by stops alone.
    given: Option<HashSet<Vec<Stop>>>,
    kept: usize,
}

impl<'a, V: View> Ranking<'a, V> {
    /// Gives the `wanted` shortest paths and those that tie with them, and may give more.
    pub(super) fn new(
        space: &'a Space<'a, V>,
        dijkstra: &'a mut Dijkstra,
        rules: Rules,
        wanted: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stopped> {
        let given = (rules.by_link() && !rules.parallel).then(HashSet::default);
        let mut ranking = Self {
            space,
            dijkstra,
            rules,
            candidates: BinaryHeap::new(),
            last: None,
            shortest: BinaryHeap::new(),
            // Candidates that may turn out to be the same path bound nothing but the first.
            wanted: if given.is_some() && wanted > 1 { usize::MAX } else { wanted },
            given,
            kept: 0,
        };
        let is_cycle = space.to == Some(space.from);
        if is_cycle && rules.may_be_empty && space.matches_empty() {
            ranking.offer(Vec::new(), Length::default(), None)?;
        }
        if !is_cycle || !rules.stops_once || rules.may_close {
            ranking.search(&mut Prefix::empty(space, rules), &[], meter)?;
        }
        Ok(ranking)
    }

    pub(super) fn next(
        &mut self,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Hop<V::Link>>>, Stopped> {
        loop {
            if let Some(last) = self.last.take() {
                self.split(last, meter)?;
            }
            let Some(Reverse(best)) = self.candidates.pop() else { return Ok(None) };
            if self.bound().is_some_and(|bound| best.length > bound) {
                return Ok(None);
            }
            let stops = || best.hops.iter().map(|hop| hop.to).collect();
            let is_new = best.is_allowed && self.given.as_mut().is_none_or(|g| g.insert(stops()));
            if !(is_new && self.given.is_some()) {
                self.kept -= best.size();
            }
            let hops = is_new.then(|| best.hops.clone());
            self.last = Some(best);
            if hops.is_some() {
                return Ok(hops);
            }
        }
    }

    fn bound(&self) -> Option<Length> {
        self.shortest.peek().copied().filter(|_| self.shortest.len() >= self.wanted)
    }

    /// Splits the rest of a candidate's class by the place where a path first leaves it.
    fn split(&mut self, best: Candidate<'a, V>, meter: &mut Meter<'_>) -> Result<(), Stopped> {
        let (hops, Some(class)) = (best.hops, best.class) else { return Ok(()) };
        let mut prefix = Prefix::empty(self.space, self.rules);
        for hop in &hops[..class.fixed] {
            prefix.push(self.space, hop);
        }
        prefix.banned = class.banned;
        for (place, hop) in hops.iter().enumerate().skip(class.fixed) {
            prefix.banned.insert(hop.key());
            self.search(&mut prefix, &hops[..place], meter)?;
            if !prefix.push(self.space, hop) {
                return Ok(());
            }
            // A walk may pass the goal, and then its start is a path too.
            let passes_goal = place + 1 < hops.len() && Some(hop.to) == self.space.to;
            if let Some(cost) = prefix.cost_in(self.space.accepting()).filter(|_| passes_goal) {
                self.offer(hops[..=place].to_vec(), Length { cost, steps: prefix.steps }, None)?;
            }
        }
        self.search(&mut prefix, &hops, meter)
    }

    /// Finds the best walk that continues `prefix`, whose hops are `fixed`, and takes its bans.
    fn search(
        &mut self,
        prefix: &mut Prefix<V::Link>,
        fixed: &[Hop<V::Link>],
        meter: &mut Meter<'_>,
    ) -> Result<(), Stopped> {
        meter.spend(self.space.view.fan(prefix.end, Way::Forward).max(64))?;
        let (space, bound) = (self.space.behind(prefix), self.bound());
        let Some(walks) = self.dijkstra.between(&space, bound, meter)? else { return Ok(()) };
        let length = walks.length;
        let hops = [fixed, &most_telling(&space, walks, self.rules.by_link(), meter)?].concat();
        let class = Class { fixed: fixed.len(), banned: std::mem::take(&mut prefix.banned) };
        self.offer(hops, length, Some(class))
    }

    fn offer(
        &mut self,
        hops: Vec<Hop<V::Link>>,
        length: Length,
        class: Option<Class<V::Link>>,
    ) -> Result<(), Stopped> {
        let (view, is_allowed) = (self.space.view, self.rules.allow(self.space.from, &hops));
        if is_allowed && self.wanted < usize::MAX {
            self.shortest.push(length);
            if self.shortest.len() > self.wanted {
                self.shortest.pop();
            }
        }
        let dullness = path_dullness(view, &hops);
        let candidate = Candidate { view, length, dullness, hops, is_allowed, class };
        self.kept += candidate.size();
        self.candidates.push(Reverse(candidate));
        if self.kept > MAX_KEPT { Err(Stopped::Memory) } else { Ok(()) }
    }
}
