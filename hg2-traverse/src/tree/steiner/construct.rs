use super::frontier::Frontier;
use super::graph::{Arc, Graph, Solution};

/// Grows a tree from `root` by adding a shortest path to the nearest terminal, again and again
/// (Takahashi and Matsuyama). With every arc `usable` it costs less than twice the optimum.
///
/// Every terminal must be reachable from the root by usable arcs.
pub(super) fn construct(graph: &Graph, root: u32, usable: impl Fn(Arc) -> bool) -> Solution {
    let mut members = vec![false; graph.node_count()];
    members[root as usize] = true;
    let mut missing = graph.terminals.len() - 1;
    let mut frontier = Frontier::new(graph);
    frontier.restart_from(&[root]);
    let mut path = Vec::new();
    while missing > 0
        && let Some((node, distance)) = frontier.settle()
    {
        if graph.is_terminal(node) && !members[node as usize] {
            path.clear();
            path.extend(frontier.trail(node).take_while(|&node| !members[node as usize]));
            for &node in &path {
                members[node as usize] = true;
                missing -= usize::from(graph.is_terminal(node));
            }
            frontier.restart_from(&path);
            if distance > 0 {
                continue;
            }
        }
        for &arc in graph.arcs(node).iter().filter(|&&arc| usable(arc)) {
            frontier.offer(arc.to, distance + arc.cost, node);
        }
    }
    graph.span(&members)
}
