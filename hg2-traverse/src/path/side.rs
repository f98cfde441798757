//! One side of a breadth-first search.

use std::ops::ControlFlow;

use hg2_core::read::{Stop, View, Way};

use crate::Stopped;
use crate::budget::Meter;

/// How many stops are asked about at once, so that their waits for memory overlap.
pub(super) const BATCH: usize = 32;
/// A level of more stops than this is wide.
const WIDE: usize = 64;
/// The mean fan that a wide level is taken to have at least.
const PRESUMED_FAN: usize = 16;

#[derive(Default)]
pub(super) struct Side {
    pub(super) mark: u8,
    /// The stops seen, in order. It is as long as the view, so that adding one needs no branch.
    pub(super) queue: Vec<u32>,
    /// The outermost level is `queue[level..seen]`.
    pub(super) level: usize,
    seen: usize,
    /// The places in that level, before `weighed`, that lead on, and the sum of their fans.
    pub(super) open: Vec<u32>,
    weighed: usize,
    work: usize,
    /// For each expanded stop, where its finds begin in the queue, and its own place. This stands
    /// for a parent per stop, which the inner loop would have to write.
    broods: Vec<(u32, u32)>,
    /// For each finished level, where its broods end, and the sum of its fans.
    finished: Vec<(usize, usize)>,
}

/// The stops of a finished level that lead on, and the sum of their fans.
pub(super) struct Level {
    pub(super) stops: Vec<Stop>,
    pub(super) work: usize,
}

impl Side {
    pub(super) fn reset(&mut self, end: Stop, mark: u8, stop_count: usize) {
        if self.queue.len() <= stop_count {
            self.queue = vec![0; stop_count + 1];
        }
        (self.mark, self.queue[0], self.seen) = (mark, end.0, 1);
        self.broods.clear();
        self.finished.clear();
        self.begin_level(0);
    }

    /// The number of steps to the outermost level.
    pub(super) fn depth(&self) -> usize {
        self.finished.len()
    }

    pub(super) fn outermost(&self) -> &[u32] {
        &self.queue[self.level..self.seen]
    }

    pub(super) fn expanded(&self, depth: usize) -> Level {
        let start = depth.checked_sub(1).map_or(0, |before| self.finished[before].0);
        let (end, work) = self.finished[depth];
        let places = self.broods[start..end].iter().map(|&(_, place)| place as usize);
        Level { stops: places.map(|place| Stop(self.queue[place])).collect(), work }
    }

    pub(super) fn is_weighed(&self) -> bool {
        self.weighed == self.seen
    }

    fn begin_level(&mut self, level: usize) {
        (self.level, self.weighed, self.work) = (level, level, 0);
        self.open.clear();
    }

    /// By the fans that are known so far. Two wide levels mostly have much the same mean fan, so
    /// there their widths decide, and the wider one is weighed only if the other has hubs.
    #[inline]
    pub(super) fn is_cheaper_than(&self, other: &Self) -> bool {
        let width = |side: &Self| side.seen - side.level;
        let presumed = if width(self).min(width(other)) > WIDE { PRESUMED_FAN } else { 0 };
        self.work.max(presumed * width(self)) <= other.work.max(presumed * width(other))
    }

    /// Adds up the fans of the level's next stops, and notes those that lead on.
    #[inline]
    pub(super) fn weigh_batch(&mut self, view: &impl View, way: Way) {
        // In an undirected view, one neighbour is the stop that we came from.
        let dead_end = usize::from(self.level > 0 && !view.is_directed());
        let (mut open, mut count) = ([0; BATCH], 0);
        // A first level or two often decide by a single hub.
        let end = self.seen.min(self.weighed + (self.weighed - self.level).clamp(4, BATCH));
        // No branch depends on a fan, so the cache misses of a whole batch overlap.
        for (&stop, place) in self.queue[self.weighed..end].iter().zip(self.weighed as u32..) {
            let fan = view.fan(Stop(stop), way);
            let leads_on = usize::from(fan > dead_end);
            open[count % BATCH] = place;
            count += leads_on;
            self.work = self.work.saturating_add(fan * leads_on);
        }
        self.open.extend_from_slice(&open[..count]);
        self.weighed = end;
    }

    /// Expands the level, or gives the place of a stop in it and its neighbour on the far side.
    #[inline]
    pub(super) fn grow(
        &mut self,
        view: &impl View,
        way: Way,
        marks: &mut [u8],
        far_mark: u8,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(u32, Stop)>, Stopped> {
        let (mark, queue) = (self.mark, self.queue.as_mut_slice());
        let mut seen = self.seen;
        for (at, &place) in self.open.iter().enumerate() {
            if at % BATCH == 0 {
                let next = self.open[at..].iter().take(BATCH);
                next.for_each(|&place| view.prefetch(Stop(queue[place as usize]), way));
            }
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
                marks[stop.index()] = far_mark;
                return Ok(Some((place, stop)));
            }
            meter.spend(visited)?;
        }
        self.finished.push((self.broods.len(), self.work));
        let level = std::mem::replace(&mut self.seen, seen);
        self.begin_level(level);
        Ok(None)
    }

    /// The stops from a place in the queue back to this side's end.
    pub(super) fn way_back(&self, place: u32) -> impl Iterator<Item = Stop> {
        let parent = |&place: &u32| {
            let earlier = self.broods.partition_point(|&(first, _)| first <= place);
            self.broods[..earlier].last().map(|&(_, parent)| parent)
        };
        std::iter::successors(Some(place), parent).map(|place| Stop(self.queue[place as usize]))
    }
}
