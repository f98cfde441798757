//! The minimum spanning forest, by whichever of three ways the view makes quickest.

mod boruvka;
mod breadth;
mod kruskal;

use std::cmp::Ordering;

use hg2_core::read::{Stop, View};

use super::answer::require_undirected;
use super::hanging::Join;
use super::partition::Partition;
use super::{Forest, TreeError};
use crate::{Budget, Stopped};

/// The minimum spanning forest of the passable stops that have a step to another such stop. Each
/// tree's root is its stop of highest degree.
///
/// At unit costs every spanning forest is a minimum one, and a parallel breadth-first search gives
/// the shallowest. If the view can list its steps [cheapest first](View::cheapest_first), Kruskal's
/// algorithm needs one pass and no sort. Otherwise Borůvka's makes a few parallel passes. All three
/// take memory for the stops only, and break ties by the view's order, on any number of threads.
///
/// # Errors
/// [`TreeError::Directed`].
///
/// ```
/// use hg2_core::editable::Hg2;
/// use hg2_core::read::{Layers, Stop};
/// use hg2_traverse::Budget;
/// use hg2_traverse::tree::spanning_forest;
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
/// let forest = spanning_forest(&view, &Budget::default())?;
/// let tree = forest.trees().next().unwrap().cite(&view);
/// assert_eq!((tree.stops[0], tree.legs.len(), tree.cost), (Stop(2), 3, 5.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn spanning_forest(view: &impl View, budget: &Budget) -> Result<Forest, TreeError> {
    require_undirected(view)?;
    if view.has_unit_costs() {
        return Ok(breadth::span(view, budget));
    }
    let span = kruskal::span(view, budget).unwrap_or_else(|| boruvka::span(view, budget));
    Ok(span.hang(view))
}

/// By stop, whether it is passable.
fn passable(view: &impl View) -> Vec<bool> {
    (0..view.stop_count() as u32).map(|stop| view.is_passable(Stop(stop))).collect()
}

/// A stop as the root of a tree.
#[derive(Clone, Copy)]
struct Root {
    stop: Stop,
    degree: u32,
}

impl Root {
    #[inline]
    fn at(view: &impl View, stop: Stop) -> Self {
        Self { stop, degree: view.degree(stop) }
    }

    /// The better root comes first.
    #[inline]
    fn compare(self, other: Self, view: &impl View) -> Ordering {
        other.degree.cmp(&self.degree).then_with(|| view.compare(self.stop, other.stop))
    }
}

/// A forest that has no roots yet. Stops keep the view's numbers.
struct Span {
    trees: Partition,
    joins: Vec<Join>,
    stopped: Option<Stopped>,
}

impl Span {
    fn new(view: &impl View) -> Self {
        let count = view.stop_count();
        Self { trees: Partition::new(count), joins: Vec::with_capacity(count), stopped: None }
    }

    /// Takes `join` unless it would close a cycle.
    #[inline]
    fn offer(&mut self, join: Join) {
        if self.trees.join(join.ends[0], join.ends[1]) {
            self.joins.push(join);
        }
    }

    fn hang(mut self, view: &impl View) -> Forest {
        // For the stop that stands for a tree: one more than its place in `roots`.
        let (mut places, mut roots) = (vec![0u32; view.stop_count()], Vec::new());
        for join in &self.joins {
            let ends = join.ends.map(|end| Root::at(view, Stop(end)));
            let place = &mut places[self.trees.find(join.ends[0]) as usize];
            if *place == 0 {
                roots.push((ends[0], 0.0));
                *place = roots.len() as u32;
            }
            let (root, cost) = &mut roots[*place as usize - 1];
            *cost += join.cost;
            for end in ends {
                if end.compare(*root, view).is_lt() {
                    *root = end;
                }
            }
        }
        // The next arrays can have their memory, which is cheaper than fresh pages.
        drop((places, self.trees));
        roots.sort_by(|a, b| a.0.compare(b.0, view));
        let roots: Vec<_> = roots.into_iter().map(|(root, cost)| (root.stop.0, cost)).collect();
        Forest::of_joins(view.stop_count(), &self.joins, &roots, Stop, self.stopped)
    }
}
