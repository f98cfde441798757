use std::cmp::Ordering;

use hg2_core::read::{Step, StepKind, Stop, View};

use crate::leg::citing_order;

/// What tells one link from another. One link may be behind steps of two kinds.
pub(super) type LinkKey<L> = (StepKind, L);

pub(super) fn link_key<L: Copy>(step: &Step<L>) -> LinkKey<L> {
    (step.kind, step.link)
}

/// What tells a path from another at one place: the next stop and, where links count, the link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hop<L> {
    pub(super) to: Stop,
    pub(super) by: Option<Step<L>>,
}

impl<L: Copy + Ord> Hop<L> {
    /// Equal for the two directions of a loop.
    pub(super) fn key(&self) -> (Stop, Option<LinkKey<L>>) {
        (self.to, self.by.as_ref().map(link_key))
    }

    /// Whether `step` is a way to make this hop.
    pub(super) fn covers(&self, step: &Step<L>) -> bool {
        self.to == step.to && self.by.is_none_or(|by| link_key(&by) == link_key(step))
    }

    /// The order that settles the last ties.
    pub(super) fn compare(&self, other: &Self, view: &impl View<Link = L>) -> Ordering {
        match (&self.by, &other.by) {
            _ if self.to != other.to => {
                view.compare(self.to, other.to).then(self.to.cmp(&other.to))
            }
            (Some(a), Some(b)) => citing_order(view, a, b),
            _ => Ordering::Equal,
        }
    }

    /// Orders two paths of as many steps by their first difference.
    pub(super) fn compare_all(a: &[Self], b: &[Self], view: &impl View<Link = L>) -> Ordering {
        let mut orders = a.iter().zip(b).map(|(a, b)| a.compare(b, view));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }
}
