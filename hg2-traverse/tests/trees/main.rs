//! Trees, held against brute force on small random graphs.

mod brute;
mod damaged;
mod graph;
mod groups;
mod rooted;
mod spanning;
mod steiner;
