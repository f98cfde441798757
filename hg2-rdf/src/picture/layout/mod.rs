//! Where everything stands: a layered drawing from left to right, in two bands.
//!
//! `rank` gives each node a column, `grid` stacks each column, `place` turns the stacks into
//! coordinates, and `route` draws the lines. All of it takes O(n log n) time.

mod frame;
mod grid;
mod place;
mod rank;
mod route;
mod spread;

pub(super) use frame::{Frame, Plate, Point};
pub(super) use place::Layout;
pub(super) use route::{Line, Route};
