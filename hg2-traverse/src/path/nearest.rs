//! The nearest stops of some kind, by a search from one end.

use foldhash::HashSet;
use hg2_core::read::{Stop, View};

use super::dijkstra::Dijkstra;
use super::hop::Hop;
use super::space::Space;
use super::telling::{most_telling, path_dullness};
use crate::Stopped;
use crate::budget::Meter;

pub(super) struct Nearest<'a, V: View> {
    space: &'a Space<'a, V>,
    dijkstra: &'a mut Dijkstra,
    is_wanted: &'a (dyn Fn(Stop) -> bool + Sync),
    reached: HashSet<Stop>,
    /// The paths of the current length that are still to be given, best last.
    ready: Vec<Vec<Hop<V::Link>>>,
}

impl<'a, V: View> Nearest<'a, V> {
    pub(super) fn new(
        space: &'a Space<'a, V>,
        dijkstra: &'a mut Dijkstra,
        is_wanted: &'a (dyn Fn(Stop) -> bool + Sync),
    ) -> Self {
        dijkstra.begin(space);
        let (mut reached, mut ready) = (HashSet::default(), Vec::new());
        if space.matches_empty() && is_wanted(space.from) {
            reached.insert(space.from);
            ready.push(Vec::new());
        }
        Self { space, dijkstra, is_wanted, reached, ready }
    }

    /// The best path to the next wanted stop.
    pub(super) fn next(
        &mut self,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Hop<V::Link>>>, Stopped> {
        if !self.ready.is_empty() {
            return Ok(self.ready.pop());
        }
        let (space, view) = (self.space, self.space.view);
        let (mut paths, mut distance) = (Vec::new(), None);
        while let Some((place, node, length)) = self.dijkstra.nearest()
            && distance.is_none_or(|distance| distance == length)
        {
            let stop = space.stop(node);
            let is_end = space.state(node) == space.accepting() && (self.is_wanted)(stop);
            if is_end && self.reached.insert(stop) {
                let hops = most_telling(space, self.dijkstra.walks_to(place), false, meter)?;
                paths.push((path_dullness(view, &hops), hops));
                distance = Some(length);
            }
            self.dijkstra.pass(space, place, meter)?;
        }
        paths.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| Hop::compare_all(&b.1, &a.1, view)));
        self.ready.extend(paths.into_iter().map(|(_, hops)| hops));
        Ok(self.ready.pop())
    }
}
