//! The five classic graph models of RDF, each a view of the store and not a copy.
//!
//! ```
//! use hg2_rdf::models::Model;
//!
//! let art = hg2_rdf::Source::open("../examples/art.ttl")?;
//! let structure = art.structure()?;
//! let [plain, bipartite] = [Model::Hypergraph, Model::Bipartite].map(|it| structure.size_as(it));
//! assert_eq!(bipartite.nodes, plain.nodes + plain.edges);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The models know no named graphs, so a statement that is in several counts once.

mod model;
mod path;
mod shape;
mod spelling;

pub use model::{Model, ModelSize};
pub(crate) use path::ModelView;
pub use shape::{Edge, Node, Part};
