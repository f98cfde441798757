use std::hash::Hash;

use super::Stop;

/// A directed hypergraph, for searches in which a hyperedge needs its whole head.
pub trait Hyperedges {
    /// What names a hyperedge. Its order settles ties.
    type Link: Copy + Ord + Hash;

    /// One more than the highest stop.
    fn stop_count(&self) -> usize;

    /// Visits, once each, the hyperedges that have `stop` in their head.
    fn needing(&self, stop: Stop, visit: impl FnMut(Self::Link));

    /// Visits the hyperedges whose head is empty.
    fn needing_nothing(&self, _visit: impl FnMut(Self::Link)) {}

    /// Visits the stops that `link` needs, once each.
    fn head(&self, link: Self::Link, visit: impl FnMut(Stop));

    /// Visits the stops that `link` gives.
    fn tail(&self, link: Self::Link, visit: impl FnMut(Stop));

    /// Finite and not negative.
    fn weight(&self, _link: Self::Link) -> f64 {
        1.0
    }
}
