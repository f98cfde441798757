//! The five classic graph models of RDF, each a view of the store and not a copy.

mod model;
mod path;
mod shape;
mod spelling;

pub use model::Model;
pub(crate) use path::ModelView;
pub use shape::{ModelEdge, ModelNode, Part, Role};
