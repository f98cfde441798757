//! The steps of a [`Frozen`] HG(2).

use std::cmp::Ordering;
use std::ops::ControlFlow::{self, Continue};

use super::frozen::{Member, Tie};
use super::{Element, Frozen, HyperedgeKey};
use crate::read::{Layers, Step, StepKind, Stop, View, Way};

/// A [`Frozen`] HG(2) as one question sees it.
///
/// | Step | Joins | When directed | Costs |
/// |---|---|---|---|
/// | hyperedge | any two members | head to tail | its weight |
/// | node connector | its ends | into G | its weight |
/// | graph edge | its ends | along it | its weight |
/// | edge connector | a member and the graph node | from the head | its and its hyperedge's weight |
#[derive(Clone, Debug)]
pub struct FrozenView<'a> {
    frozen: &'a Frozen,
    layers: Layers,
    is_directed: bool,
    /// Sorted.
    ends: Vec<Stop>,
}

impl Frozen {
    /// The undirected view of `layers`, for a question about `ends`.
    pub fn view(&self, layers: Layers, ends: &[Stop]) -> FrozenView<'_> {
        let mut ends = ends.to_vec();
        ends.sort_unstable();
        FrozenView { frozen: self, layers, is_directed: false, ends }
    }
}

impl FrozenView<'_> {
    /// Whether steps follow only the direction of their links.
    #[must_use]
    pub fn directed(self, is_directed: bool) -> Self {
        Self { is_directed, ..self }
    }

    fn allows(&self, stop: Stop) -> bool {
        self.is_passable(stop) || self.ends.binary_search(&stop).is_ok()
    }

    /// Visits the steps that leave `stop`, along their links or against them, with only those
    /// members of each hyperedge that `among` picks.
    #[inline]
    fn leaving<'a>(
        &'a self,
        stop: Stop,
        among: impl Fn(&'a [Member]) -> &'a [Member],
        visit: &mut impl FnMut(Step<Element>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (frozen, row) = (self.frozen, stop.index());
        if !self.allows(stop) {
            return Continue(());
        }
        if self.layers != Layers::Schema {
            for &(key, member) in frozen.memberships.row(row) {
                for other in among(frozen.members(key)) {
                    self.across(key, member, *other, visit)?;
                }
            }
        }
        if self.layers == Layers::Data {
            return Continue(());
        }
        for &step in frozen.plain_steps.row(row).iter().filter(|step| self.allows(step.to)) {
            visit(step)?;
        }
        let may_enter = |member: &Member| member.in_head || !self.is_directed;
        for &(key, _) in frozen.memberships.row(row).iter().filter(|(_, m)| may_enter(m)) {
            for tie in frozen.ties_of_hyperedge.row(frozen.hyperedges[key].row) {
                visit(tie_step(stop, tie))?;
            }
        }
        for tie in frozen.ties_to.row(row) {
            let members = among(frozen.members(tie.from)).iter();
            for member in members.filter(|member| may_enter(member) && self.allows(member.stop)) {
                visit(tie_step(member.stop, tie).flipped())?;
            }
        }
        Continue(())
    }

    /// Visits the steps from one member of a hyperedge to another.
    #[inline]
    fn across(
        &self,
        key: HyperedgeKey,
        from: Member,
        to: Member,
        visit: &mut impl FnMut(Step<Element>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let bundle = self.frozen.hyperedges[key];
        let (kind, link) = (StepKind::Hyperedge, key.into());
        let step = |reversed| Step {
            from: from.stop,
            to: to.stop,
            kind,
            cost: bundle.weight,
            link,
            reversed,
        };
        let (along, against) = (from.in_head && to.in_tail, from.in_tail && to.in_head);
        if from.stop == to.stop && (bundle.is_undirected || !along) {
            return Continue(());
        }
        // Two members of one side have no direction, so they are joined in both.
        let is_sideways = !along && !against && !self.is_directed;
        if along || is_sideways {
            visit(step(false))?;
        }
        if against || is_sideways {
            visit(step(true))?;
        }
        Continue(())
    }
}

fn tie_step(from: Stop, tie: &Tie) -> Step<Element> {
    let (kind, link) = (StepKind::EdgeConnector, tie.key.into());
    Step { from, to: tie.to, kind, cost: tie.cost, link, reversed: false }
}

impl View for FrozenView<'_> {
    type Link = Element;

    fn stop_count(&self) -> usize {
        self.frozen.ranks.len()
    }

    fn is_directed(&self) -> bool {
        self.is_directed
    }

    #[inline]
    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<Element>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.leaving(stop, |members| members, &mut |step| {
            let step = if way == Way::Forward { step } else { step.flipped() };
            if self.is_directed && step.reversed { Continue(()) } else { visit(step) }
        })
    }

    fn is_passable(&self, stop: Stop) -> bool {
        self.layers != Layers::Schema || self.frozen.is_graph_node(stop)
    }

    fn degree(&self, stop: Stop) -> u32 {
        let (frozen, row) = (self.frozen, stop.index());
        let connected = frozen.plain_steps.row(row).len() + frozen.ties_to.row(row).len();
        u32::try_from(frozen.memberships.row(row).len() + connected).unwrap_or(u32::MAX)
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.frozen.ranks.get(a.index()).cmp(&self.frozen.ranks.get(b.index()))
    }

    fn has_unit_costs(&self) -> bool {
        let [hyperedges, others @ ..] = self.frozen.is_weighted;
        !(hyperedges && self.layers != Layers::Schema
            || others.contains(&true) && self.layers != Layers::Data)
    }

    /// Counts a hyperedge by its size, without visiting its members.
    fn fan(&self, stop: Stop, _: Way) -> usize {
        let (frozen, row) = (self.frozen, stop.index());
        let own = frozen.memberships.row(row).iter().map(|&(key, _)| {
            let ties = frozen.ties_of_hyperedge.row(frozen.hyperedges[key].row);
            frozen.members(key).len() - 1 + ties.len()
        });
        let tied = frozen.ties_to.row(row).iter().map(|tie| frozen.members(tie.from).len());
        let loops = frozen.memberships.row(row).iter().any(|(_, m)| m.in_head && m.in_tail);
        own.chain(tied).sum::<usize>() + frozen.plain_steps.row(row).len() + usize::from(loops)
    }

    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Element>)) {
        let _ = self.leaving(from, |members| find(members, to), &mut |step| {
            if step.to == to && !(self.is_directed && step.reversed) {
                visit(step);
            }
            Continue(())
        });
    }
}

fn find(members: &[Member], stop: Stop) -> &[Member] {
    members.binary_search_by_key(&stop, |member| member.stop).map_or(&[], |at| &members[at..=at])
}
