//! Paths and trees over any [`View`](hg2_core::read::View) of an HG(2).
//!
//! - [`path`] finds how two stops are joined.
//! - [`tree`] finds how many are.
//! - [`hyperpath`] finds what follows when a hyperedge needs its whole head.
//!
//! Every search takes a [`Budget`], and says whether it was [`Stopped`] by it.

mod budget;
pub mod hyperpath;
mod leg;
mod length;
pub mod path;
pub mod tree;

pub use budget::{Budget, Cancel, Stopped};
pub use leg::Leg;
