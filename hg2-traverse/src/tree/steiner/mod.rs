//! The cheapest tree that joins some stops, the *terminals* (the minimum Steiner tree).
//!
//! `connect` reads a `region` of the view round the terminals, just large enough that no cheaper
//! tree can leave it, and turns it into a compact `graph` with whole costs. On that, `solver`
//! closes in from both sides:
//!
//! - From below, `ascent` gives a bound and rules out edges, which leaves a smaller `minor`.
//! - From above, `construct` builds trees; `descent` improves them by `key_moves` and `insertion`;
//!   and `evolution` shakes and combines them.
//! - With few terminals, `subsets` closes the gap exactly.

mod ascent;
mod connect;
mod construct;
mod descent;
mod evolution;
mod frontier;
mod graph;
mod insertion;
mod instance;
mod key_moves;
mod minor;
mod preorder;
mod region;
mod solver;
mod subsets;

pub use connect::{Connection, steiner_tree};
