use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hg2_core::read::{Stop, View};

use super::answer::require_known;
use super::hanging::Join;
use super::numbering::Numbering;
use super::{Forest, TreeError, sound};
use crate::Budget;
use crate::length::Length;

/// The tree of cheapest paths from `root`, as a forest of that one tree. The view may be directed.
///
/// Among equally cheap paths it takes the one of fewest steps, then the least product of the inner
/// stops' degrees. Stops other than the root are passed only if they are passable.
///
/// `max_steps` cuts that tree off at a depth, so every path in it is still a cheapest one. A stop
/// whose cheapest path has more steps is left out, even if a dearer path to it is short enough.
///
/// This is Dijkstra's algorithm, and takes memory only for the stops that it reaches.
///
/// # Errors
/// [`TreeError::UnknownStop`].
///
/// ```
/// use hg2_core::editable::Hg2;
/// use hg2_core::read::{Layers, Stop};
/// use hg2_traverse::Budget;
/// use hg2_traverse::tree::shortest_path_tree;
///
/// let mut hg2 = Hg2::<()>::new();
/// let keys = [(); 4].map(|()| hg2.add_hypernode(()));
/// for (a, b, weight) in [(0, 1, 2.0), (1, 2, 2.0), (0, 2, 3.0), (2, 3, 1.0)] {
///     let edge = hg2.add_hyperedge([keys[a]], [keys[b]], ())?;
///     hg2.set_weight(edge, weight)?;
/// }
/// let frozen = hg2.freeze();
/// let view = frozen.view(Layers::Data, &[]);
///
/// let forest = shortest_path_tree(&view, Stop(0), None, &Budget::default())?;
/// assert_eq!(forest.cost(), 2.0 + 3.0 + 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shortest_path_tree(
    view: &impl View,
    root: Stop,
    max_steps: Option<u32>,
    budget: &Budget,
) -> Result<Forest, TreeError> {
    require_known(view, root)?;
    let max_steps = max_steps.unwrap_or(u32::MAX);
    let mut stops = Numbering::new(view.stop_count());
    stops.number(root);
    let mut arrivals = vec![Arrival::default()];
    let mut queue = BinaryHeap::from([Reverse((Length::default(), 0))]);
    // Deeper paths are followed too, since they may undercut a shallow one that still waits.
    let mut shallow_waiting = 1;
    let mut joins = Vec::new();
    let mut meter = budget.meter();
    let mut stopped = None;

    while shallow_waiting > 0 && stopped.is_none() {
        let Some(Reverse((length, here))) = queue.pop() else { break };
        shallow_waiting -= usize::from(length.steps <= max_steps);
        let (arrival, stop) = (arrivals[here as usize], stops.stop(here));
        if length != arrival.length {
            continue;
        }
        if here != 0 && length.steps <= max_steps {
            joins.push(Join { ends: [arrival.parent, here], cost: arrival.last_cost });
        }
        let is_last = view.has_unit_costs() && length.steps >= max_steps;
        if is_last || (here != 0 && !view.is_passable(stop)) {
            continue;
        }
        let dullness = arrival.dullness + f64::from(view.degree(stop).max(1)).ln();
        let mut work = 0;
        sound::neighbours(view, stop, |to, cost| {
            let new =
                Arrival { length: length.then(cost), dullness, parent: here, last_cost: cost };
            let (to, is_new) = stops.number(to);
            if is_new {
                arrivals.push(new);
            }
            let old = &mut arrivals[to as usize];
            if is_new || new.length < old.length {
                *old = new;
                queue.push(Reverse((new.length, to)));
                shallow_waiting += usize::from(new.length.steps <= max_steps);
            } else if new.length == old.length && (dullness, cost) < (old.dullness, old.last_cost) {
                *old = new;
            }
            work += 1;
        });
        stopped = meter.spend(work).err();
    }
    Ok(Forest::of_one(&stops, 0, &joins, stopped))
}

/// The best path to a stop so far.
#[derive(Clone, Copy, Default)]
struct Arrival {
    length: Length,
    /// The logarithm of the product of the degrees on the way.
    dullness: f64,
    parent: u32,
    last_cost: f64,
}
