//! The packed store as a terrain: which steps a question allows, and what they cost.
//!
//! [`rules`] turns a question's filters and [`costs`] into ids, once. A [`view`] adds the layers
//! and the ends, and reads each stop's [`steps`] from the indexes. No connector is stored: a
//! statement stands for its own step and for the connectors that follow from it. [`both`],
//! [`subdivided`] and [`by_cost`] are faster ways to the same steps.

mod annotated;
mod both;
mod by_cost;
mod costs;
mod hyperedges;
pub(crate) mod lookup;
mod rules;
mod stated;
mod steps;
mod subdivided;
mod terrain;
mod view;

pub(crate) use hyperedges::StatementHyperedges;
pub(crate) use rules::RdfTerrain;
