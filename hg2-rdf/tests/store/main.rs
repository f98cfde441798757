//! The store: what goes in comes out, under its names, before and after updates.

mod datasets;
mod durability;
mod names;
mod questions;
mod released;
mod round_trip;
mod updates;
