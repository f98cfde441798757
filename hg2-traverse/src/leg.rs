use std::cmp::Ordering;

use hg2_core::read::{Step, Stop, View};
use smallvec::SmallVec;

/// Two neighbouring stops of a path or a tree, with every step that joins them.
#[derive(Clone, Debug, PartialEq)]
pub struct Leg<L> {
    /// The step that is cited: the cheapest.
    pub step: Step<L>,
    /// The other steps between the same stops, cheapest first.
    pub also: Vec<Step<L>>,
}

impl<L: Copy + Eq> Leg<L> {
    /// The leg from `from` to `to`, if a step joins them. Among equally cheap steps, one that
    /// follows its link comes before one that runs against it.
    pub fn between(view: &impl View<Link = L>, from: Stop, to: Stop) -> Option<Self> {
        let mut steps = SmallVec::<[Step<L>; 4]>::new();
        view.steps_between(from, to, |step| steps.push(step));
        steps.sort_unstable_by(|a, b| citing_order(view, a, b));
        let (&step, also) = steps.split_first()?;
        Some(Self { step, also: also.to_vec() })
    }
}

/// Orders the steps between two stops; the first is cited.
pub(crate) fn citing_order<V: View>(view: &V, a: &Step<V::Link>, b: &Step<V::Link>) -> Ordering {
    (a.cost.total_cmp(&b.cost))
        .then(a.reversed.cmp(&b.reversed))
        .then_with(|| view.compare_links(a.link, b.link))
        .then(a.kind.cmp(&b.kind))
}
