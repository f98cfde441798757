//! Which column each node stands in.

use std::collections::VecDeque;

use crate::picture::model::Picture;

/// A column for each node. Every edge of a tree spans one gap; alternatives run from left to
/// right, so that they part at one end and meet at the other.
pub(super) fn columns(picture: &Picture) -> Vec<usize> {
    let (by_distance, parts) = by_distance(picture);
    if picture.edges.len() + parts == picture.nodes.len() {
        return by_distance;
    }
    let by_flow = by_flow(picture);
    // An edge takes room in each column that it passes, which could add up to nodes × edges.
    let passed: usize = picture.edges.iter().map(|e| by_flow[e.from].abs_diff(by_flow[e.to])).sum();
    if passed <= 1000 + 8 * picture.edges.len() { by_flow } else { by_distance }
}

/// Each node's distance from the first node of its connected part, and the number of parts.
fn by_distance(picture: &Picture) -> (Vec<usize>, usize) {
    let mut neighbours = vec![Vec::new(); picture.nodes.len()];
    for edge in &picture.edges {
        neighbours[edge.from].push(edge.to);
        neighbours[edge.to].push(edge.from);
    }
    let mut distance = vec![usize::MAX; neighbours.len()];
    let mut queue = VecDeque::new();
    let mut parts = 0;
    for root in 0..neighbours.len() {
        if distance[root] != usize::MAX {
            continue;
        }
        parts += 1;
        distance[root] = 0;
        queue.push_back(root);
        while let Some(node) = queue.pop_front() {
            for &next in &neighbours[node] {
                if distance[next] == usize::MAX {
                    distance[next] = distance[node] + 1;
                    queue.push_back(next);
                }
            }
        }
    }
    (distance, parts)
}

/// The longest chain of edges that leads to each node, leaving out those that close a cycle.
fn by_flow(picture: &Picture) -> Vec<usize> {
    let mut successors = vec![Vec::new(); picture.nodes.len()];
    for edge in &picture.edges {
        successors[edge.from].push(edge.to);
    }
    let mut column = vec![0; successors.len()];
    let mut settled = vec![false; successors.len()];
    for node in finishing_order(&successors).into_iter().rev() {
        settled[node] = true;
        for &next in successors[node].iter().filter(|&&next| !settled[next]) {
            column[next] = column[next].max(column[node] + 1);
        }
    }
    column
}

/// The nodes in the order in which a depth-first search is done with them.
fn finishing_order(successors: &[Vec<usize>]) -> Vec<usize> {
    let mut order = Vec::with_capacity(successors.len());
    let mut seen = vec![false; successors.len()];
    for root in 0..successors.len() {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut stack = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = stack.last_mut() {
            if let Some(&next) = rest.find(|&&next| !seen[next]) {
                seen[next] = true;
                stack.push((next, successors[next].iter()));
            } else {
                order.push(*node);
                stack.pop();
            }
        }
    }
    order
}
