//! Every shortest walk through a space, by Dijkstra's algorithm from both ends.

use hg2_core::read::{View, Way};

use super::frontier::{Frontier, NOWHERE, Place};
use super::space::{Node, Space};
use super::walks::Walks;
use crate::Stopped;
use crate::budget::Meter;
use crate::length::Length;

const FORWARD: usize = 0;
const BACKWARD: usize = 1;

/// A search may always keep this many labels, and otherwise two for each stop of the view.
const LABEL_ALLOWANCE: usize = 1 << 24;
const MAX_LABELS: usize = 1 << 29;

#[derive(Default)]
pub(super) struct Dijkstra {
    /// For each node and side, `base` plus the place of its newest label. Raising `base` forgets
    /// them all.
    newest: Vec<[u32; 2]>,
    base: u32,
    sides: [Frontier; 2],
    /// The longest walk that is still of interest, and the pairs of labels that make one.
    bound: Option<Length>,
    meetings: Vec<[Place; 2]>,
}

impl Dijkstra {
    /// The shortest walks from the source to the goal, which differ, if no longer than `bound`.
    pub(super) fn between<V: View>(
        &mut self,
        space: &Space<'_, V>,
        bound: Option<Length>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Walks>, Stopped> {
        self.begin(space);
        self.bound = bound;
        if space.has_spur() {
            // No arc leads back to the spur, so the far side could never find it.
            self.expand(space, FORWARD, 0, None, meter)?;
        }
        let unit_costs = space.view.has_unit_costs();
        let mut level = None;
        while let [Some(forward), Some(backward)] = self.sides.each_mut().map(Frontier::peek) {
            let next = [forward, backward];
            let labels = [FORWARD, BACKWARD].map(|side| self.sides[side].label(next[side]));
            let lengths = labels.map(|label| label.length);
            let least = lengths[FORWARD].plus(lengths[BACKWARD]);
            if self.bound.is_some_and(|bound| least >= bound)
                || unit_costs && space.max_steps.is_some_and(|max| least.steps >= max)
            {
                break;
            }
            let cheaper = |work: [u64; 2]| usize::from(work[BACKWARD] < work[FORWARD]);
            let side = match level {
                // Half a level proves nothing, so one that is begun is finished.
                Some((side, steps))
                    if lengths.get(side).is_some_and(|l: &Length| l.steps == steps) =>
                {
                    side
                }
                _ if unit_costs => cheaper(self.sides.each_ref().map(|s| s.offered - s.spent)),
                _ => cheaper([0, 1].map(|s| self.sides[s].spent + u64::from(labels[s].fan))),
            };
            level = unit_costs.then_some((side, lengths[side].steps));
            self.expand(space, side, next[side], Some(lengths[1 - side]), meter)?;
        }
        Ok(self.bound.filter(|_| !self.meetings.is_empty()).map(|length| {
            let tips = |side: usize| self.meetings.iter().map(move |meeting| meeting[side]);
            self.walks(length, tips(FORWARD), tips(BACKWARD))
        }))
    }

    /// Forgets the last search, and labels the source and the goal if there is one.
    pub(super) fn begin<V: View>(&mut self, space: &Space<'_, V>) {
        self.base += self.sides.iter().map(|side| side.labels.len()).max().unwrap_or(0) as u32;
        // Fresh zeroed memory is mapped page by page as it is touched, unlike memory that we clear.
        if self.newest.len() < space.node_count() || self.base > u32::MAX / 2 {
            self.newest = vec![[0; 2]; space.node_count()];
            self.base = 1;
        }
        self.bound = None;
        self.meetings.clear();
        let ends = [Some(space.source()), space.goal().map(|goal| (goal, Length::default()))];
        for (side, way) in [(FORWARD, Way::Forward), (BACKWARD, Way::Backward)] {
            self.sides[side].reset(space.view.has_unit_costs(), space.max_steps.is_some());
            if let Some((node, length)) = ends[side] {
                let is_spur = side == FORWARD && space.has_spur();
                let fan = if is_spur { 0 } else { space.fan(node, way) };
                self.sides[side].add(node, length, fan, NOWHERE, NOWHERE);
                self.newest[node as usize][side] = self.base;
            }
        }
    }

    /// The nearest label from the source that [`pass`](Self::pass) has not had.
    pub(super) fn nearest(&mut self) -> Option<(Place, Node, Length)> {
        let place = self.sides[FORWARD].peek()?;
        let label = self.sides[FORWARD].label(place);
        Some((place, label.node, label.length))
    }

    pub(super) fn pass<V: View>(
        &mut self,
        space: &Space<'_, V>,
        place: Place,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stopped> {
        self.expand(space, FORWARD, place, None, meter)
    }

    /// The shortest walks to a label that [`nearest`](Self::nearest) gave.
    pub(super) fn walks_to(&self, place: Place) -> Walks {
        self.walks(self.sides[FORWARD].label(place).length, [place].into_iter(), [].into_iter())
    }

    /// Offers a label's walks to its neighbours. A node that the far side has not labelled is
    /// farther than `far_reach` from that side's end.
    fn expand<V: View>(
        &mut self,
        space: &Space<'_, V>,
        side: usize,
        parent: Place,
        far_reach: Option<Length>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stopped> {
        let [forward, backward] = &mut self.sides;
        let (way, near, far) = match side {
            FORWARD => (Way::Forward, forward, &*backward),
            _ => (Way::Backward, backward, &*forward),
        };
        near.take(parent);
        let (node, so_far) = (near.label(parent).node, near.label(parent).length);
        meter.spend(near.label(parent).fan as usize)?;
        if near.size() > (2 * space.view.stop_count()).clamp(LABEL_ALLOWANCE, MAX_LABELS) {
            return Err(Stopped::Memory);
        }
        let max_steps = space.max_steps.unwrap_or(u32::MAX);
        if so_far.steps >= max_steps {
            return Ok(());
        }
        let skips_dead_ends = far_reach.is_some() && space.is_symmetric();
        let (base, bound, meetings) = (self.base, &mut self.bound, &mut self.meetings);
        // A damaged view may name a stop that it does not have, which must not pass for the spur.
        let newest = &mut self.newest[..space.node_count() - 1];

        space.arcs(node, way, |next, cost| {
            let length = so_far.then(cost);
            let Some(slots) = newest.get_mut(next as usize) else { return };
            let [own, other] =
                [side, 1 - side].map(|s| slots[s].checked_sub(base).unwrap_or(NOWHERE));
            let is_hopeless = || bound.zip(far_reach).is_some_and(|(b, far)| length.plus(far) >= b);
            if other == NOWHERE && is_hopeless() || !near.improves(own, length, parent) {
                return;
            }
            let fan = space.fan(next, way);
            if other == NOWHERE && skips_dead_ends && fan <= 1 {
                return;
            }
            let place = near.add(next, length, fan, parent, own);
            slots[side] = base + place;
            for rival in far.rivals(other) {
                let whole = length.plus(far.label(rival).length);
                if whole.steps <= max_steps && bound.is_none_or(|bound| whole <= bound) {
                    if bound.replace(whole) != Some(whole) {
                        meetings.clear();
                    }
                    meetings.push(if side == FORWARD { [place, rival] } else { [rival, place] });
                }
            }
        });
        Ok(())
    }

    fn walks(
        &self,
        length: Length,
        forward_tips: impl Iterator<Item = Place>,
        backward_tips: impl Iterator<Item = Place>,
    ) -> Walks {
        let mut arcs = Vec::new();
        self.sides[FORWARD].trace(forward_tips, |parent, child| {
            arcs.push((parent.length.steps, parent.node, child.node));
        });
        self.sides[BACKWARD].trace(backward_tips, |parent, child| {
            arcs.push((length.steps - child.length.steps, child.node, parent.node));
        });
        arcs.sort_unstable_by_key(|arc| arc.0);
        Walks { length, arcs }
    }
}
