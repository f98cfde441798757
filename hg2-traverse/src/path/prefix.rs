//! The fixed start of a path, and what it rules out for the rest.

use foldhash::HashSet;
use hg2_core::read::{Step, Stop, View, Way};

use super::automaton::{START, State};
use super::hop::{Hop, LinkKey, link_key};
use super::space::Space;

/// What a path may not do, and what makes two paths different.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rules {
    /// No stop comes twice, though the last may be the first if `may_close`.
    pub(super) stops_once: bool,
    pub(super) may_close: bool,
    pub(super) links_once: bool,
    pub(super) may_be_empty: bool,
    pub(super) parallel: bool,
}

impl Rules {
    /// Whether a hop names its link.
    pub(super) fn by_link(self) -> bool {
        self.parallel || self.links_once
    }

    pub(super) fn allow<L>(self, from: Stop, hops: &[Hop<L>]) -> bool
    where
        L: Copy + Ord + std::hash::Hash,
    {
        let closes = self.may_close && hops.last().is_some_and(|hop| hop.to == from);
        let mut stops: HashSet<_> = (!closes).then_some(from).into_iter().collect();
        let mut links = HashSet::default();
        hops.iter().all(|hop| {
            (!self.stops_once || stops.insert(hop.to))
                && (!self.links_once || links.insert(hop.key().1))
        })
    }
}

pub(super) struct Prefix<L> {
    pub(super) rules: Rules,
    pub(super) end: Stop,
    pub(super) steps: u32,
    /// The states that the automaton can be in at the end, each with the least cost of that.
    pub(super) states: Vec<(State, f64)>,
    /// The hops that may not come next.
    pub(super) banned: HashSet<(Stop, Option<LinkKey<L>>)>,
    stops: HashSet<Stop>,
    links: HashSet<LinkKey<L>>,
    is_cycle: bool,
}

impl<L: Copy + Ord + std::hash::Hash> Prefix<L> {
    pub(super) fn empty(space: &Space<'_, impl View<Link = L>>, rules: Rules) -> Self {
        Self {
            rules,
            end: space.from,
            steps: 0,
            states: vec![(START, 0.0)],
            banned: HashSet::default(),
            stops: rules.stops_once.then_some(space.from).into_iter().collect(),
            links: HashSet::default(),
            is_cycle: space.to == Some(space.from),
        }
    }

    /// Adds a hop and lifts the bans. Says whether the rules let a path go on from there.
    pub(super) fn push(&mut self, space: &Space<'_, impl View<Link = L>>, hop: &Hop<L>) -> bool {
        let mut next = Vec::new();
        space.view.steps_between(self.end, hop.to, |step| {
            for &(state, spent) in self.states.iter().filter(|_| hop.covers(&step)) {
                space.moves(state, Way::Forward, &step, |to| next.push((to, spent + step.cost)));
            }
        });
        next.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        next.dedup_by_key(|&mut (state, _)| state);
        (self.end, self.steps, self.states) = (hop.to, self.steps + 1, next);
        self.banned.clear();

        let at_goal = Some(hop.to) == space.to;
        let stop_fits = !self.rules.stops_once || !at_goal && self.stops.insert(hop.to);
        let link_fits =
            !self.rules.links_once || hop.by.is_some_and(|by| self.links.insert(link_key(&by)));
        stop_fits && link_fits && (!at_goal || space.view.is_passable(hop.to))
    }

    pub(super) fn cost_in(&self, state: State) -> Option<f64> {
        self.states.iter().find(|entry| entry.0 == state).map(|entry| entry.1)
    }

    /// Whether the view's neighbours, which name no links and may leave out loops, are enough.
    #[inline]
    pub(super) fn is_about_stops_only(&self) -> bool {
        self.rules.stops_once && !self.rules.by_link() && !self.is_cycle
    }

    #[inline]
    pub(super) fn has_passed(&self, stop: Stop) -> bool {
        self.stops.contains(&stop)
    }

    #[inline]
    pub(super) fn has_used(&self, step: &Step<L>) -> bool {
        self.links.contains(&link_key(step))
    }

    #[inline]
    pub(super) fn bans_stop(&self, stop: Stop) -> bool {
        self.banned.contains(&(stop, None))
    }

    pub(super) fn bans(&self, step: &Step<L>) -> bool {
        self.banned.contains(&(step.to, self.rules.by_link().then(|| link_key(step))))
    }
}
