use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::ControlFlow;

use super::{Step, Stop, Way};

/// An HG(2) as one question sees it: the steps that its layers, direction and filters allow, at
/// its costs.
///
/// A view is made for the *ends* of the question. Its steps join only stops that are
/// [passable](View::is_passable) or are ends. In an undirected view every step is also there
/// [flipped](Step::flipped), at the same cost, so a loop shows twice.
///
/// Three methods make a view. The next four settle what is passed and cited, and the rest are short cuts
/// that are written in terms of [`steps`](View::steps): a structure with an index for one overrides
/// it, and searches call the narrowest that serves.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use hg2_core::read::{Step, StepKind, Stop, View, Way};
///
/// /// A one-way ring of so many stops.
/// struct Ring(u32);
///
/// impl View for Ring {
///     type Link = Stop;
///
///     fn stop_count(&self) -> usize {
///         self.0 as usize
///     }
///
///     fn is_directed(&self) -> bool {
///         true
///     }
///
///     fn steps(
///         &self,
///         stop: Stop,
///         way: Way,
///         mut visit: impl FnMut(Step<Stop>) -> ControlFlow<()>,
///     ) -> ControlFlow<()> {
///         let before = Stop((stop.0 + self.0 - 1) % self.0);
///         let from = if way == Way::Forward { stop } else { before };
///         let (to, kind) = (Stop((from.0 + 1) % self.0), StepKind::Hyperedge);
///         visit(Step { from, to, kind, cost: 1.0, link: from, reversed: false })
///     }
/// }
///
/// let mut links = Vec::new();
/// Ring(5).steps_between(Stop(4), Stop(0), |step| links.push(step.link));
/// assert_eq!(links, [Stop(4)]);
/// ```
pub trait View: Sync {
    /// What a step cites.
    type Link: Copy + Ord + Hash + Debug + Send + Sync;

    /// One more than the highest stop.
    fn stop_count(&self) -> usize;

    /// Whether steps follow only the direction of their links.
    fn is_directed(&self) -> bool;

    /// Visits the steps that leave `stop` or arrive at it, until `visit` breaks.
    fn steps(
        &self,
        stop: Stop,
        way: Way,
        visit: impl FnMut(Step<Self::Link>) -> ControlFlow<()>,
    ) -> ControlFlow<()>;

    /// Whether `stop` may lie inside a path or a tree. One that may not can still be an end.
    fn is_passable(&self, _stop: Stop) -> bool {
        true
    }

    /// How well connected `stop` is in the whole structure, whatever the view allows. Passing a
    /// stop of low degree tells more. By default it is the stop's [`fan`](View::fan).
    fn degree(&self, stop: Stop) -> u32 {
        u32::try_from(self.fan(stop, Way::Forward)).unwrap_or(u32::MAX)
    }

    /// Orders stops, as by their text, to settle the last ties. By default their numbers do.
    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        a.cmp(&b)
    }

    /// Orders the links of two equally cheap steps between the same stops; the first is cited.
    fn compare_links(&self, a: Self::Link, b: Self::Link) -> Ordering {
        a.cmp(&b)
    }

    /// Whether every step is known to cost 1, so that a breadth-first search is exact.
    fn has_unit_costs(&self) -> bool {
        false
    }

    /// Visits the far end and the cost of each step. A stop may come more than once, and loops
    /// may be left out.
    #[inline]
    fn neighbours(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.steps(stop, way, |step| visit(step.far_end(way), step.cost))
    }

    /// Visits the ends and the cost of every step between passable stops of an undirected view, in
    /// at least one direction and cheapest first, until `visit` breaks. Pairs that are not both
    /// passable may come too. A structure that would have to sort visits none, and returns `false`.
    fn cheapest_first(&self, _visit: impl FnMut(Stop, Stop, f64) -> ControlFlow<()>) -> bool {
        false
    }

    /// A cheap upper bound on the number of distinct [`neighbours`](View::neighbours), which also
    /// stands for the work of visiting them.
    fn fan(&self, stop: Stop, way: Way) -> usize {
        let mut count = 0;
        let _ = self.neighbours(stop, way, |_, _| {
            count += 1;
            ControlFlow::Continue(())
        });
        count
    }

    /// Says that the [`neighbours`](View::neighbours) of `stop` are soon wanted, so that a view can
    /// begin to bring them into the cache.
    #[inline]
    fn prefetch(&self, _stop: Stop, _way: Way) {}

    /// Visits every step from `from` to `to`.
    fn steps_between(&self, from: Stop, to: Stop, mut visit: impl FnMut(Step<Self::Link>)) {
        let _ = self.steps(from, Way::Forward, |step| {
            if step.to == to {
                visit(step);
            }
            ControlFlow::Continue(())
        });
    }

    /// The same view at unit costs, if its costs are small whole numbers: a step of cost *n* is cut
    /// into *n* by extra stops, which are numbered from [`stop_count`](View::stop_count) on. Steps
    /// may share an extra stop where that adds no way between two others. A search for the cheapest
    /// paths can then go breadth first.
    fn subdivided(&self) -> Option<impl View>
    where
        Self: Sized,
    {
        None::<Self>
    }
}
