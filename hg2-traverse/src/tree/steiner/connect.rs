use fastrand::Rng;
use hg2_core::read::{Stop, View};

use super::construct::construct;
use super::descent::descend;
use super::instance::Instance;
use super::region::{Meeting, Region};
use super::solver::solve;
use crate::Budget;
use crate::tree::answer::{require_known, require_undirected};
use crate::tree::hanging::{Join, cite, cost_of};
use crate::tree::{Tree, TreeError};

/// The answer of [`steiner_tree`].
#[derive(Clone, Debug, PartialEq)]
pub enum Connection<L> {
    /// A tree that joins all terminals, rooted at the first.
    Joined(Tree<L>),
    /// It is proved that no tree joins them all. Each terminal is in one of these groups, the
    /// largest first, and the terminals of a group can be joined.
    Apart(Vec<Vec<Stop>>),
}

/// The cheapest tree that joins `terminals`, which must be ends of the view and may repeat.
///
/// Every leaf is a terminal, and a terminal that is not passable is a leaf. Costs are compared to
/// about eleven digits. With up to eight terminals, ties go to fewer steps and then to inner stops
/// of low degree, among the trees in the part of the view that the proof had to read.
///
/// The problem is NP-hard. A dozen terminals are nearly always proved optimal, and often many
/// more. Otherwise the tree is improved until the deadline, or for a fixed amount of work if there
/// is none, and comes with a lower bound. The search reads only the surroundings of the terminals,
/// and keeps at most some millions of steps.
///
/// # Errors
/// A directed view, no terminals, an unknown stop, or being stopped before any tree was found.
///
/// ```
/// use hg2_core::editable::Hg2;
/// use hg2_core::read::{Layers, Stop};
/// use hg2_traverse::Budget;
/// use hg2_traverse::tree::{Connection, steiner_tree};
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
/// let connection = steiner_tree(&view, &[0, 1, 2].map(Stop), &Budget::default())?;
/// assert!(matches!(connection, Connection::Joined(tree) if tree.cost == 4.0 && tree.optimal));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn steiner_tree<V: View>(
    view: &V,
    terminals: &[Stop],
    budget: &Budget,
) -> Result<Connection<V::Link>, TreeError> {
    require_undirected(view)?;
    terminals.iter().try_for_each(|&terminal| require_known(view, terminal))?;
    let mut region = Region::new(view, terminals);
    match region.terminal_count {
        0 => return Err(TreeError::NothingToJoin),
        1 => return Ok(Connection::Joined(cite(view, &region.stops, 0, &[]))),
        _ => {}
    }
    let part = match region.grow_until_decided(budget)? {
        Meeting::Through(part) => part,
        Meeting::Apart(groups) => return Ok(Connection::Apart(groups)),
    };
    let first = first_tree(&mut region, part, budget);

    // At unit costs only a tree that is a whole step cheaper matters. At others, one of the same
    // cost may have fewer steps.
    let known = cost_of(&first);
    let with_ties = (known * (1.0 + 1e-10)).next_up();
    let to_hold = if view.has_unit_costs() { known } else { with_ties };
    let early_joins = region.joins.len() as u32;
    let grown = region.grow_to_hold(to_hold, budget);
    let (escapes, radius) = (region.escapes(), region.radius());
    let mut joins = joins_of_part(&mut region, part);
    joins.retain(|&number| {
        let Join { ends: [a, b], cost } = region.joins[number as usize];
        let least = region.distance(a, radius) + cost + region.distance(b, radius) + escapes;
        least < to_hold || (number < early_joins && least <= with_ties)
    });

    let instance = Instance::new(&region, joins, with_ties);
    let outcome = solve(&instance.graph, instance.project(&first), budget);
    let mut tree = cite(view, &region.stops, 0, &instance.lift(&region, &outcome.tree));
    let outside = region.outside_bound(escapes);
    if outcome.bound < outcome.tree.cost || (grown.is_err() && outside < tree.cost) {
        tree.optimal = false;
        tree.lower_bound = instance.bound(outcome.bound).min(outside).max(escapes).min(tree.cost);
        tree.stopped = outcome.stopped.or(grown.err());
    }
    Ok(Connection::Joined(tree))
}

/// A good tree in the region as it is, whose cost says how far the region must grow.
fn first_tree(region: &mut Region<impl View>, part: u32, budget: &Budget) -> Vec<Join> {
    let mut ceiling = region.span_cost;
    loop {
        let joins = joins_of_part(region, part);
        let instance = Instance::new(region, joins, ceiling);
        let tree = construct(&instance.graph, 0, |_| true);
        let tree = descend(&instance.graph, tree, 3, &mut Rng::with_seed(0), budget);
        let tree = instance.lift(region, &tree);
        // Far below the ceiling, costs were rounded too coarsely to tell a good tree from a bad.
        if cost_of(&tree) >= ceiling.min(f64::MAX) * 1e-8 {
            return tree;
        }
        ceiling = cost_of(&tree);
    }
}

fn joins_of_part(region: &mut Region<impl View>, part: u32) -> Vec<u32> {
    let (part, count) = (region.parts.find(part), region.joins.len() as u32);
    let is_inside = |&number: &u32| {
        let [a, b] = region.joins[number as usize].ends;
        let end = if region.is_leaf(a) { b } else { a };
        region.parts.find(end) == part
    };
    (0..count).filter(is_inside).collect()
}
