use std::fmt;

use serde::Serialize;

/// One of the five classic ways to see statements as a graph.
///
/// The models know no named graphs, so a statement that is in several counts once.
///
/// ```
/// use hg2_rdf::structure::Model;
/// use hg2_rdf::{Source, input::Input};
///
/// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
/// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
/// let size = source.structure()?.size_as(Model::Bipartite);
/// assert_eq!((size.nodes, size.edges), (4, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Model {
    /// A statement is an edge from subject to object, labelled with the predicate.
    Multigraph,
    /// A statement is an undirected hyperedge over its three terms.
    Hypergraph,
    /// A statement is a node with an edge to each of its three terms.
    Bipartite,
    /// A statement is a hyperedge from subject and predicate to object.
    DirectedHypergraph,
    /// A statement is an initial edge from subject to predicate, paired with a terminal edge from
    /// predicate to object.
    Ldm3n,
}

impl Model {
    /// Every model.
    pub const ALL: &[Self] = &[
        Self::Multigraph,
        Self::Hypergraph,
        Self::Bipartite,
        Self::DirectedHypergraph,
        Self::Ldm3n,
    ];

    /// Its name in commands and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Multigraph => "multigraph",
            Self::Hypergraph => "hypergraph",
            Self::Bipartite => "bipartite",
            Self::DirectedHypergraph => "directed-hypergraph",
            Self::Ldm3n => "ldm3n",
        }
    }

    /// Whether its edges have a direction.
    pub fn is_directed(self) -> bool {
        !matches!(self, Self::Hypergraph | Self::Bipartite)
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
