//! Every search, on one toy graph, against brute force.

mod multigraph;
mod paths;
mod trees;
