use std::ops::ControlFlow;

use hg2_core::read::{Stop, View};

use super::{Span, passable};
use crate::Budget;
use crate::tree::hanging::Join;
use crate::tree::sound::is_cost;

/// Kruskal's algorithm, if the view has its steps in order.
pub(super) fn span(view: &impl View, budget: &Budget) -> Option<Span> {
    let (mut span, mut meter) = (Span::new(view), budget.meter());
    let passable = passable(view);
    let is_passable = |stop: Stop| passable.get(stop.index()) == Some(&true);
    let is_in_order = view.cheapest_first(|a, b, cost| {
        if is_passable(b) && is_passable(a) && is_cost(cost) {
            span.offer(Join { ends: [a.0, b.0], cost });
        }
        meter.spend(1).map_or_else(
            |stopped| {
                span.stopped = Some(stopped);
                ControlFlow::Break(())
            },
            ControlFlow::Continue,
        )
    });
    is_in_order.then_some(span)
}
