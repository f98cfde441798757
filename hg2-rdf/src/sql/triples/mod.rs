//! The `triples` layout: any dataset, losslessly, in four tables.

mod edit;
pub(super) mod layout;
mod read;
mod sync;
pub(super) mod value;
mod write;

pub(super) use layout::{TABLES, is_layout};
pub(super) use read::read;
pub use sync::Synced;
pub(super) use write::Rows;
