//! One path of the fewest steps, by a breadth-first search from both ends.
//!
//! Only one side is ever part of the way through a level, so the first meeting is a shortest path.

use std::ops::ControlFlow;

use hg2_core::read::{Stop, View, Way};

use crate::Stopped;
use crate::budget::Meter;

#[derive(Default)]
pub(super) struct Breadth {
    /// Which side of which search last saw each stop. Two bytes a stop keep it in the cache.
    marks: Vec<u16>,
    last_mark: u16,
    sides: [Side; 2],
}

#[derive(Default)]
struct Side {
    mark: u16,
    /// The stops seen, in order. It is as long as the view, so that adding one needs no branch.
    queue: Vec<u32>,
    /// The outermost level is `queue[level..seen]`.
    level: usize,
    seen: usize,
    /// The places in that level, before `weighed`, that lead on, and the sum of their fans.
    open: Vec<u32>,
    weighed: usize,
    work: usize,
    /// For each expanded stop, where its finds begin in the queue, and its own place. This stands
    /// for a parent per stop, which the inner loop would have to write.
    broods: Vec<(u32, u32)>,
}

impl Breadth {
    /// The stops of a path with the fewest steps, and at most `max_steps`, between two stops that
    /// differ.
    pub(super) fn run(
        &mut self,
        view: &impl View,
        [from, to]: [Stop; 2],
        max_steps: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Stop>>, Stopped> {
        self.reset(view.stop_count(), [from, to]);
        let [forward, backward] = &mut self.sides;
        for _ in 0..max_steps {
            // Weighing only the lighter side finds the cheaper level without reading all of the
            // dearer one, which behind a hub is most of the graph.
            let (way, near, far) = loop {
                let (way, near, far) = if forward.work <= backward.work {
                    (Way::Forward, &mut *forward, &*backward)
                } else {
                    (Way::Backward, &mut *backward, &*forward)
                };
                if near.weigh(view, way, far.work, meter)? {
                    break (way, near, far);
                }
            };
            if near.open.is_empty() {
                break;
            }
            if let Some((place, met)) = near.grow(view, way, &mut self.marks, far.mark, meter)? {
                let far_place = far.queue[..far.seen].iter().rposition(|&stop| stop == met.0);
                let mut stops = Vec::with_capacity(16);
                stops.extend(near.way_back(place));
                stops.reverse();
                stops.extend(far.way_back(far_place.ok_or(Stopped::Damaged)? as u32));
                if way == Way::Backward {
                    stops.reverse();
                }
                return Ok(Some(stops));
            }
        }
        Ok(None)
    }

    fn reset(&mut self, stop_count: usize, ends: [Stop; 2]) {
        // Fresh zeroed memory is mapped page by page as it is touched, unlike memory that we clear.
        if self.marks.len() < stop_count || self.last_mark > u16::MAX - 2 {
            self.marks = vec![0; stop_count];
            self.last_mark = 0;
        }
        for (side, end) in self.sides.iter_mut().zip(ends) {
            if side.queue.len() <= stop_count {
                side.queue = vec![0; stop_count + 1];
            }
            self.last_mark += 1;
            self.marks[end.index()] = self.last_mark;
            side.mark = self.last_mark;
            side.queue[0] = end.0;
            side.seen = 1;
            side.broods.clear();
            side.begin_level(0);
        }
    }
}

impl Side {
    fn begin_level(&mut self, level: usize) {
        (self.level, self.weighed, self.work) = (level, level, 0);
        self.open.clear();
    }

    /// Adds up the level's fans until they pass `rival`. Says whether the whole level is within it.
    #[inline]
    fn weigh(
        &mut self,
        view: &impl View,
        way: Way,
        rival: usize,
        meter: &mut Meter<'_>,
    ) -> Result<bool, Stopped> {
        // In an undirected view, one neighbour is the stop that we came from.
        let dead_end = usize::from(self.level > 0 && !view.is_directed());
        while self.weighed < self.seen && self.work <= rival {
            meter.spend(1)?;
            let fan = view.fan(Stop(self.queue[self.weighed]), way);
            if fan > dead_end {
                self.open.push(self.weighed as u32);
                self.work = self.work.saturating_add(fan);
            }
            self.weighed += 1;
        }
        Ok(self.work <= rival)
    }

    /// Expands the level, or gives the place of a stop in it and its neighbour on the far side.
    #[inline]
    fn grow(
        &mut self,
        view: &impl View,
        way: Way,
        marks: &mut [u16],
        far_mark: u16,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(u32, Stop)>, Stopped> {
        let (mark, queue) = (self.mark, self.queue.as_mut_slice());
        let mut seen = self.seen;
        for &place in &self.open {
            self.broods.push((seen as u32, place));
            let (mut met, mut visited) = (None, 0);
            let _ = view.neighbours(Stop(queue[place as usize]), way, |stop, _| {
                let Some(old) = marks.get_mut(stop.index()) else {
                    return ControlFlow::Continue(());
                };
                let old = std::mem::replace(old, mark);
                if old == far_mark {
                    met = Some(stop);
                    return ControlFlow::Break(());
                }
                // Whether a stop is new cannot be predicted, so it is written either way.
                queue[seen] = stop.0;
                seen += usize::from(old != mark);
                visited += 1;
                ControlFlow::Continue(())
            });
            if let Some(stop) = met {
                return Ok(Some((place, stop)));
            }
            meter.spend(visited)?;
        }
        let level = std::mem::replace(&mut self.seen, seen);
        self.begin_level(level);
        Ok(None)
    }

    /// The stops from a place in the queue back to this side's end.
    fn way_back(&self, place: u32) -> impl Iterator<Item = Stop> {
        let parent = |&place: &u32| {
            let earlier = self.broods.partition_point(|&(first, _)| first <= place);
            self.broods[..earlier].last().map(|&(_, parent)| parent)
        };
        std::iter::successors(Some(place), parent).map(|place| Stop(self.queue[place as usize]))
    }
}
