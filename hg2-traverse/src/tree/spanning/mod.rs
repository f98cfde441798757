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

    /// Numbers the joined stops afresh, since many others may have no step and the layout's arrays
    /// are then that much smaller. The same pass finds each tree's root.
    fn hang(self, view: &impl View) -> Forest {
        let Self { trees, mut joins, stopped } = self;
        let mut is_joined = vec![false; view.stop_count()];
        joins.iter().flat_map(|join| join.ends).for_each(|end| is_joined[end as usize] = true);

        // Going upwards, each stop's parent in the partition gives way to its number.
        let mut numbers = trees.into_parents();
        let count = is_joined.iter().filter(|&&is_joined| is_joined).count();
        let (mut stops, mut tree_of) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut roots: Vec<(Root, f64)> = Vec::new();
        for (stop, _) in (0..).map(Stop).zip(is_joined).filter(|&(_, is_joined)| is_joined) {
            let parent = std::mem::replace(&mut numbers[stop.index()], stops.len() as u32);
            let root = Root::at(view, stop);
            if parent == stop.0 {
                tree_of.push(roots.len() as u32);
                roots.push((root, 0.0));
            } else {
                let tree = tree_of[numbers[parent as usize] as usize];
                tree_of.push(tree);
                let (best, _) = &mut roots[tree as usize];
                if root.compare(*best, view).is_lt() {
                    *best = root;
                }
            }
            stops.push(stop);
        }
        for join in &mut joins {
            join.ends = join.ends.map(|end| numbers[end as usize]);
            roots[tree_of[join.ends[0] as usize] as usize].1 += join.cost;
        }

        roots.sort_by(|a, b| a.0.compare(b.0, view));
        let roots: Vec<_> = roots.iter().map(|it| (numbers[it.0.stop.index()], it.1)).collect();
        // The layout can have their memory, which is cheaper than fresh pages.
        drop((numbers, tree_of));
        Forest::of_joins(count, &joins, &roots, |number| stops[number as usize], stopped)
    }
}
