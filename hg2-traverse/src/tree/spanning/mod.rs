//! The minimum spanning forest, by whichever of three ways the view makes quickest.

mod boruvka;
mod breadth;
mod kruskal;

use hg2_core::read::{Stop, View};

use super::answer::require_undirected;
use super::forest::Join;
use super::partition::Partition;
use super::{Forest, TreeError};
use crate::{Budget, Stopped};

/// The minimum spanning forest of the passable stops that have a step to another such stop. Each
/// tree's root is its stop of highest degree.
///
/// At unit costs every spanning forest is a minimum one, and a parallel breadth-first search gives
/// the shallowest. If the view can list its steps [cheapest first](View::cheapest_first), Kruskal's
/// algorithm needs one pass and no sort. Otherwise Borůvka's makes a few parallel passes. All three
/// take memory for the stops only, and break ties alike on any number of threads.
///
/// # Errors
/// [`TreeError::Directed`].
pub fn spanning_forest(view: &impl View, budget: &Budget) -> Result<Forest, TreeError> {
    require_undirected(view)?;
    if view.has_unit_costs() {
        return Ok(breadth::span(view, budget));
    }
    let span = kruskal::span(view, budget).unwrap_or_else(|| boruvka::span(view, budget));
    Ok(span.hang(view))
}

/// A forest that has no roots yet. Stops keep the view's numbers.
struct Span {
    trees: Partition,
    joins: Vec<Join>,
    stopped: Option<Stopped>,
}

impl Span {
    fn new(view: &impl View) -> Self {
        Self { trees: Partition::new(view.stop_count()), joins: Vec::new(), stopped: None }
    }

    /// Takes `join` unless it would close a cycle.
    #[inline]
    fn offer(&mut self, join: Join) {
        if self.trees.join(join.ends[0], join.ends[1]) {
            self.joins.push(join);
        }
    }

    fn hang(mut self, view: &impl View) -> Forest {
        let count = view.stop_count();
        let mut is_joined = vec![false; count];
        for end in self.joins.iter().flat_map(|join| join.ends) {
            is_joined[end as usize] = true;
        }
        // For the stop that stands for a tree: one more than the place of its root.
        let (mut places, mut roots) = (vec![0u32; count], Vec::new());
        for stop in (0..count as u32).filter(|&stop| is_joined[stop as usize]) {
            let (place, degree) =
                (&mut places[self.trees.find(stop) as usize], view.degree(Stop(stop)));
            match place.checked_sub(1).map(|place| &mut roots[place as usize]) {
                Some((highest, _)) if *highest >= degree => {}
                Some(root) => *root = (degree, stop),
                None => {
                    roots.push((degree, stop));
                    *place = roots.len() as u32;
                }
            }
        }
        Forest::hang(count, &self.joins, roots.into_iter().map(|it| it.1), Stop, self.stopped)
    }
}
