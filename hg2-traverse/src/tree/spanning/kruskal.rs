use std::ops::ControlFlow;

use hg2_core::read::{Stop, View};

use super::Span;
use crate::Budget;
use crate::tree::forest::Join;
use crate::tree::sound::is_cost;

/// Kruskal's algorithm, if the view has its steps in order.
pub(super) fn span(view: &impl View, budget: &Budget) -> Option<Span> {
    let (mut span, mut meter) = (Span::new(view), budget.meter());
    let stops = (0..view.stop_count() as u32).map(Stop);
    let passable: Vec<bool> = stops.map(|stop| view.is_passable(stop)).collect();
    let is_passable = |stop: Stop| passable.get(stop.index()) == Some(&true);
    let is_in_order = view.cheapest_first(|a, b, cost| {
        if is_passable(a) && is_passable(b) && is_cost(cost) {
            span.offer(Join { ends: [a.0, b.0], cost });
        }
        span.stopped = meter.spend(1).err();
        span.stopped.map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
    });
    is_in_order.then_some(span)
}
