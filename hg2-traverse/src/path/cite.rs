//! From the hops of a path to the steps that it cites.

use hg2_core::read::{Step, View, Way};

use super::Path;
use super::automaton::{START, State};
use super::hop::Hop;
use super::space::Space;
use crate::leg::citing_order;
use crate::length::rank;
use crate::{Leg, Stopped};

/// The cheapest way to be in a state after some hops.
#[derive(Clone, Copy)]
struct Arrival {
    state: State,
    cost: f64,
    /// The place of the arrival before it, and of the step between.
    before: usize,
    step: usize,
}

/// The cheapest steps that make `hops` and spell the pattern. Unless paths are `parallel`, a leg
/// also lists the other steps that would do in its place.
pub(super) fn cite<V: View>(
    space: &Space<'_, V>,
    hops: &[Hop<V::Link>],
    parallel: bool,
) -> Result<Path<V::Link>, Stopped> {
    if space.automaton.is_none() && hops.iter().all(|hop| hop.by.is_none()) && !parallel {
        let (mut legs, mut at) = (Vec::with_capacity(hops.len()), space.from);
        for hop in hops {
            legs.push(Leg::between(space.view, at, hop.to).ok_or(Stopped::Damaged)?);
            at = hop.to;
        }
        return Ok(Path::new(space.from, legs));
    }
    let mut choices: Vec<Vec<Step<V::Link>>> = Vec::with_capacity(hops.len());
    let mut arrivals = vec![Arrival { state: START, cost: 0.0, before: 0, step: 0 }];
    let (mut at, mut level) = (space.from, 0);
    for hop in hops {
        let mut steps = Vec::new();
        space.view.steps_between(at, hop.to, |step| steps.push(step));
        steps.sort_by(|a, b| citing_order(space.view, a, b));
        let next_level = arrivals.len();
        for before in level..next_level {
            let earlier = arrivals[before];
            for (place, step) in steps.iter().enumerate().filter(|(_, step)| hop.covers(step)) {
                space.moves(earlier.state, Way::Forward, step, |state| {
                    let new =
                        Arrival { state, cost: earlier.cost + step.cost, before, step: place };
                    match arrivals[next_level..].iter_mut().find(|old| old.state == state) {
                        Some(old) if rank(new.cost) < rank(old.cost) => *old = new,
                        Some(_) => {}
                        None => arrivals.push(new),
                    }
                });
            }
        }
        choices.push(steps);
        (at, level) = (hop.to, next_level);
    }

    let last = arrivals[level..].iter().find(|a| hops.is_empty() || a.state == space.accepting());
    let mut arrival = last.ok_or(Stopped::Damaged)?;
    let mut legs = Vec::with_capacity(hops.len());
    for mut also in choices.into_iter().rev() {
        let (step, earlier) = (also[arrival.step], &arrivals[arrival.before]);
        also.retain(|other| {
            let mut fits = false;
            space.moves(earlier.state, Way::Forward, other, |state| fits |= state == arrival.state);
            fits && !parallel
        });
        legs.push(Leg::new(step, also));
        arrival = earlier;
    }
    legs.reverse();
    Ok(Path::new(space.from, legs))
}
