//! What a search sees of an HG(2): [`Stop`]s, and the [`Step`]s that a [`View`] allows between
//! them. A search that needs whole hyperedges reads [`Hyperedges`] instead.

mod hyperedges;
mod step;
mod view;

pub use hyperedges::Hyperedges;
pub use step::{Layers, Step, StepKind, Stop, Way};
pub use view::View;
