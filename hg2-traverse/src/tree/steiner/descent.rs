use fastrand::Rng;

use super::graph::{Graph, Solution};
use super::insertion::insert_nodes;
use super::key_moves::move_keys;
use crate::Budget;

/// Improves a tree by local moves until none is left, or `most_rounds` or the budget are spent.
pub(super) fn descend(
    graph: &Graph,
    mut tree: Solution,
    most_rounds: usize,
    random: &mut Rng,
    budget: &Budget,
) -> Solution {
    for _ in 0..most_rounds {
        let before = tree.cost;
        let Ok(moved) = move_keys(graph, &tree, graph.any_terminal(random), budget) else { break };
        tree = moved.unwrap_or(tree);
        tree = insert_nodes(graph, &tree).unwrap_or(tree);
        if tree.cost >= before {
            break;
        }
    }
    tree
}
