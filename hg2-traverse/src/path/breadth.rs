//! Paths of the fewest steps, by a breadth-first search from both ends.
//!
//! Only one side is ever part of the way through a level, so the first meeting is a shortest path.

use std::ops::ControlFlow;

use hg2_core::read::{Stop, View, Way};

use super::marks::Marks;
use super::side::{BATCH, Level, Side};
use super::walks::Walks;
use crate::Stopped;
use crate::budget::Meter;
use crate::length::Length;

/// A mark that no side ever has.
const SOUGHT: u8 = u8::MAX;

#[derive(Default)]
pub(super) struct Breadth {
    /// Which side of which search last saw each stop. One byte a stop keeps it in the cache.
    marks: Marks,
    last_mark: u8,
    sides: [Side; 2],
}

/// The search going `way` found that the stop at `place` in its queue is next to the other's `met`.
struct Meeting {
    way: Way,
    place: u32,
    met: Stop,
}

impl Breadth {
    /// The stops of a path with the fewest steps, and at most `max_steps`, between two stops that
    /// differ.
    pub(super) fn one(
        &mut self,
        view: &impl View,
        ends: [Stop; 2],
        max_steps: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Stop>>, Stopped> {
        let Some(Meeting { way, place, met }) = self.meet(view, ends, max_steps, meter)? else {
            return Ok(None);
        };
        let (near, far) = (&self.sides[way as usize], &self.sides[way.opposite() as usize]);
        let in_level = far.outermost().iter().position(|&stop| stop == met.0);
        let mut stops = Vec::with_capacity(near.depth() + far.depth() + 2);
        stops.extend(near.way_back(place));
        stops.reverse();
        stops.extend(far.way_back((far.level + in_level.ok_or(Stopped::Damaged)?) as u32));
        if way == Way::Backward {
            stops.reverse();
        }
        Ok(Some(stops))
    }

    /// Like [`one`](Self::one), but gives every such path. No parents were kept, so from the middle
    /// outwards it asks again which stops of each level lead to those that are on a path.
    pub(super) fn every(
        &mut self,
        view: &impl View,
        ends: [Stop; 2],
        max_steps: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Walks>, Stopped> {
        let Some(Meeting { way, place, .. }) = self.meet(view, ends, max_steps, meter)? else {
            return Ok(None);
        };
        let (near, far) = (&self.sides[way as usize], &self.sides[way.opposite() as usize]);
        let unread = near.open.iter().filter(|&&other| other >= place);
        let unread: Vec<_> = unread.map(|&place| Stop(near.queue[place as usize])).collect();
        let middle = arcs_to_marked(view, &unread, way, &self.marks, far.mark, meter)?;

        let [before, after] = self.sides.each_ref().map(|side| side.depth() as u32);
        let mut arcs = Vec::with_capacity(4 * middle.len() + (before + after) as usize);
        arcs.extend(middle.iter().map(|[from, to]| (before, from.0, to.0)));
        for way in [Way::Forward, Way::Backward] {
            let (side, mut joined) = (&self.sides[way as usize], None);
            for depth in (0..side.depth()).rev() {
                let on_path =
                    joined.as_ref().unwrap_or(&middle).iter().map(|arc| arc[way as usize]);
                let on_path = distinct(on_path, &mut self.marks);
                let (level, marks) = (side.expanded(depth), &mut self.marks);
                let joined = joined.insert(arcs_between(view, level, &on_path, way, marks, meter)?);
                let steps =
                    if way == Way::Forward { depth as u32 } else { before + after - depth as u32 };
                arcs.extend(joined.iter().map(|[from, to]| (steps, from.0, to.0)));
            }
            // The first side's arcs came from the middle back to the start.
            if way == Way::Forward {
                arcs.reverse();
            }
        }
        let steps = before + after + 1;
        Ok(Some(Walks { length: Length { cost: steps.into(), steps }, arcs }))
    }

    fn meet(
        &mut self,
        view: &impl View,
        [from, to]: [Stop; 2],
        max_steps: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Meeting>, Stopped> {
        self.reset(view.stop_count(), [from, to])?;
        let [forward, backward] = &mut self.sides;
        for _ in 0..max_steps {
            let (way, near, far) = loop {
                let (way, near, far) = if forward.is_cheaper_than(backward) {
                    (Way::Forward, &mut *forward, &*backward)
                } else {
                    (Way::Backward, &mut *backward, &*forward)
                };
                // Weighing only the lighter side finds the cheaper level without reading all of
                // the dearer one, which behind a hub is most of the graph.
                if near.is_weighed() {
                    break (way, near, far);
                }
                near.weigh_batch(view, way);
                meter.spend(BATCH)?;
            };
            if near.open.is_empty() {
                break;
            }
            if let Some((place, met)) = near.grow(view, way, &mut self.marks, far.mark, meter)? {
                return Ok(Some(Meeting { way, place, met }));
            }
        }
        Ok(None)
    }

    fn reset(&mut self, stop_count: usize, ends: [Stop; 2]) -> Result<(), Stopped> {
        if self.marks.len() < stop_count {
            (self.marks, self.last_mark) = (Marks::new(stop_count)?, 0);
        } else if self.last_mark >= SOUGHT - 2 {
            self.marks.fill(0);
            self.last_mark = 0;
        }
        for (side, end) in self.sides.iter_mut().zip(ends) {
            self.last_mark += 1;
            self.marks[end.index()] = self.last_mark;
            side.reset(end, self.last_mark, self.marks.len());
        }
        Ok(())
    }
}

/// Each of `stops` once. It wipes their marks.
fn distinct(stops: impl ExactSizeIterator<Item = Stop>, marks: &mut [u8]) -> Vec<Stop> {
    let mut found = Vec::with_capacity(stops.len());
    found.extend(stops.filter(|it| std::mem::replace(&mut marks[it.index()], SOUGHT) != SOUGHT));
    found.iter().for_each(|stop| marks[stop.index()] = 0);
    found
}

/// The arc by which a search going `way` gets from `stop` to `next`, from its start to its end.
fn arc(stop: Stop, next: Stop, way: Way) -> [Stop; 2] {
    if way == Way::Forward { [stop, next] } else { [next, stop] }
}

/// The arcs that a search going `way` has from `level` to `next`, read at whichever end has fewer.
fn arcs_between(
    view: &impl View,
    level: Level,
    next: &[Stop],
    way: Way,
    marks: &mut [u8],
    meter: &mut Meter<'_>,
) -> Result<Vec<[Stop; 2]>, Stopped> {
    if let [only] = level.stops[..] {
        return Ok(next.iter().map(|&next| arc(only, next, way)).collect());
    }
    let work =
        next.iter().map(|&stop| view.fan(stop, way.opposite())).fold(0, usize::saturating_add);
    let (read, sought, way) = match level.work <= work {
        true => (&level.stops[..], next, way),
        false => (next, &level.stops[..], way.opposite()),
    };
    sought.iter().for_each(|stop| marks[stop.index()] = SOUGHT);
    let arcs = arcs_to_marked(view, read, way, marks, SOUGHT, meter);
    sought.iter().for_each(|stop| marks[stop.index()] = 0);
    arcs
}

/// The arcs by which a search going `way` gets from `stops` to those that have `mark`. There is at
/// least one, unless the view contradicts itself.
fn arcs_to_marked(
    view: &impl View,
    stops: &[Stop],
    way: Way,
    marks: &[u8],
    mark: u8,
    meter: &mut Meter<'_>,
) -> Result<Vec<[Stop; 2]>, Stopped> {
    let mut arcs = Vec::with_capacity(BATCH);
    for batch in stops.chunks(BATCH) {
        batch.iter().for_each(|&stop| view.prefetch(stop, way));
        for &stop in batch {
            let mut visited = 0;
            let _ = view.neighbours(stop, way, |next, _| {
                visited += 1;
                if marks.get(next.index()) == Some(&mark) {
                    arcs.push(arc(stop, next, way));
                }
                ControlFlow::Continue(())
            });
            meter.spend(visited)?;
        }
    }
    if arcs.is_empty() { Err(Stopped::Damaged) } else { Ok(arcs) }
}
