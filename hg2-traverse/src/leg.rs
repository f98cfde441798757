use std::cmp::Ordering;
use std::hash::Hash;

use foldhash::HashSet;
use hg2_core::read::{Step, Stop, View};
use smallvec::SmallVec;

/// Two neighbouring stops of a path or a tree, with every step that joins them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Leg<L> {
    /// The step that is cited: the cheapest.
    pub step: Step<L>,
    /// The other steps between the same stops, cheapest first.
    pub also: Vec<Step<L>>,
}

impl<L: Copy + Eq + Hash> Leg<L> {
    /// The leg from `from` to `to`, if a step joins them. Among equally cheap steps, one that
    /// follows its link comes before one that runs against it.
    pub fn between(view: &impl View<Link = L>, from: Stop, to: Stop) -> Option<Self> {
        let mut steps = SmallVec::<[Step<L>; 4]>::new();
        view.steps_between(from, to, |step| steps.push(step));
        steps.sort_unstable_by(|a, b| citing_order(view, a, b));
        let (&step, also) = steps.split_first()?;
        Some(Self::new(step, also.to_vec()))
    }

    /// Lists each link once, though a loop or a link without direction has a step each way.
    pub(crate) fn new(step: Step<L>, mut also: Vec<Step<L>>) -> Self {
        if also.len() > 1 {
            let mut seen = HashSet::default();
            also.retain(|other| seen.insert((other.kind, other.link)));
        }
        also.retain(|other| (other.kind, other.link) != (step.kind, step.link));
        Self { step, also }
    }
}

/// Orders the steps between two stops; the first is cited.
pub(crate) fn citing_order<V: View>(view: &V, a: &Step<V::Link>, b: &Step<V::Link>) -> Ordering {
    (a.cost.total_cmp(&b.cost))
        .then(a.reversed.cmp(&b.reversed))
        .then_with(|| view.compare_links(a.link, b.link))
        .then(a.kind.cmp(&b.kind))
}
