//! What a search sees of an HG(2): [`Stop`]s, and the [`Step`]s that a [`View`] allows between them.
//! [`filtered`] and [`recosted`] make one view from another. A search that needs whole hyperedges
//! reads [`Hyperedges`] instead.

mod adapted;
mod hyperedges;
mod step;
mod view;

pub use adapted::{filtered, recosted};
pub use hyperedges::Hyperedges;
pub use step::{Layers, Step, StepKind, Stop, Way};
pub use view::View;
