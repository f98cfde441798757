//! A general HG(2), read from HIF, as a terrain.
//!
//! Its hyperedges and graph edges stand where RDF has statements: [`links`] says what a name means
//! among them, and [`rules`] applies a question's filters and costs, once. A [`view`] adds the
//! layers and the ends.

mod links;
pub(crate) mod lookup;
mod rules;
mod terrain;
mod view;
mod words;

pub(crate) use rules::GeneralTerrain;
