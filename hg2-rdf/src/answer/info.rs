use serde::Serialize;

use crate::infer::Inference;
use crate::structure::Model;

/// The sizes of a source.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Info {
    /// The hyperedges of H.
    pub statements: u64,
    /// What follows from them, if the source was loaded with rules.
    #[serde(flatten)]
    pub closure: Option<Closure>,
    /// The hypernodes of H.
    pub terms: u64,
    /// The hypernodes that are literals.
    pub literals: u64,
    /// The named graphs that hold a statement.
    pub named_graphs: u64,
    /// The nodes of G, with those of the RDF and RDFS vocabulary.
    pub graph_nodes: u64,
    /// The graph nodes that are classes and occur in a statement.
    pub classes: u64,
    /// The graph nodes that are properties and occur in a statement.
    pub properties: u64,
    /// The edges of G, with those of the RDF and RDFS vocabulary.
    pub graph_edges: u64,
    /// The connectors from hypernodes.
    pub node_connectors: u64,
    /// The connectors from hyperedges.
    pub edge_connectors: u64,
    /// The size of the snapshot. That of RDF which was read into memory has no word index.
    pub bytes: u64,
    /// The size in each classic model, if that was asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub models: Vec<ModelSize>,
}

/// What was inferred when a source was loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Closure {
    /// By which rules.
    pub inference: Inference,
    /// The statements that follow and are not asserted.
    pub inferred: u64,
    /// The contradictions that were found. The search for them stops at 1,000.
    pub contradictions: u64,
    /// The resources with so many names by `owl:sameAs` that what is known of them is gathered
    /// under one name, and not under each.
    pub crowded: u64,
}

/// How large a dataset is in one model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ModelSize {
    /// The model.
    pub model: Model,
    /// Its nodes.
    pub nodes: u64,
    /// Its edges or hyperedges.
    pub edges: u64,
}
