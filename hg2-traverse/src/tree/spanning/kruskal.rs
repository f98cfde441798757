use std::ops::ControlFlow::{Break, Continue};

use hg2_core::read::{Stop, View};

use super::Span;
use crate::Budget;
use crate::tree::hanging::Join;
use crate::tree::sound::is_cost;

const BATCH: usize = 1024;

/// Kruskal's algorithm, if the view has its steps in order.
pub(super) fn span(view: &impl View, budget: &Budget) -> Option<Span> {
    let (mut span, stops) = (Span::new(view), (0..view.stop_count() as u32).map(Stop));
    let passable: Vec<bool> = stops.map(|stop| view.is_passable(stop)).collect();
    let (mut batch, mut length) = ([Join { ends: [0; 2], cost: 0.0 }; BATCH], 0);
    let is_in_order = view.cheapest_first(|a, b, cost| {
        batch[length] = Join { ends: [a.0, b.0], cost };
        length += 1;
        if length < BATCH {
            return Continue(());
        }
        length = 0;
        offer_all(&mut span, &mut batch, &passable, budget);
        if span.stopped.is_some() { Break(()) } else { Continue(()) }
    });
    offer_all(&mut span, &mut batch[..length], &passable, budget);
    is_in_order.then_some(span)
}

/// Most steps lie plainly within one tree, or have an end that may not be passed. They are sifted
/// out with no branch on which they are, so that the reads for many of them overlap.
#[inline(never)]
fn offer_all(span: &mut Span, batch: &mut [Join], passable: &[bool], budget: &Budget) {
    if let Err(stopped) = budget.check() {
        span.stopped = Some(stopped);
        return;
    }
    let mut kept = 0;
    for at in 0..batch.len() {
        let join @ Join { ends: [a, b], .. } = batch[at];
        if let (Some(&is_a), Some(&is_b)) = (passable.get(a as usize), passable.get(b as usize)) {
            batch[kept] = join;
            kept += usize::from(is_a & is_b & !span.trees.are_siblings(a, b));
        }
    }
    batch[..kept].iter().filter(|join| is_cost(join.cost)).for_each(|&join| span.offer(join));
}
