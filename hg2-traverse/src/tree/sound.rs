use std::ops::ControlFlow;

use hg2_core::read::{Stop, View, Way};

/// Visits the steps that leave `stop`, less any whose stop or cost breaks the view's contract.
///
/// A damaged snapshot is only found out by verifying it, so the searches must bear what it says.
#[inline]
pub(super) fn neighbours(view: &impl View, stop: Stop, mut visit: impl FnMut(Stop, f64)) {
    let count = view.stop_count();
    let _ = view.neighbours(stop, Way::Forward, |to, cost| {
        if to.index() < count && is_cost(cost) {
            // Searches order costs by their bits, which for -0 would be the highest.
            visit(to, cost.abs());
        }
        ControlFlow::Continue(())
    });
}

#[inline]
pub(super) fn is_cost(cost: f64) -> bool {
    (0.0..=f64::MAX).contains(&cost)
}
