use hg2_core::read::Stop;
use serde::Serialize;

/// A statement. It runs from its head to its tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Hyperedge {
    /// The predicate.
    pub head: [Stop; 1],
    /// The subject and the object.
    pub tail: [Stop; 2],
    /// The name of its graph, unless that is the default one.
    pub graph: Option<Stop>,
}

/// A schema statement between two graph nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct GraphEdge {
    /// The subject.
    pub from: Stop,
    /// The schema predicate.
    pub kind: Stop,
    /// The object.
    pub to: Stop,
}

/// A connector from a term to a graph node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct NodeConnector {
    /// The hypernode.
    pub from: Stop,
    /// What it says.
    pub kind: ConnectorKind,
    /// The graph node.
    pub to: Stop,
}

/// What a node connector says of its term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ConnectorKind {
    /// It plays this role: `rdf:subject`, `rdf:predicate`, `rdf:object` or `rdfs:Datatype`.
    Role,
    /// It is an instance of this class.
    Class,
    /// It is a literal of this datatype.
    Datatype,
    /// It is this class, property or datatype.
    Itself,
}

/// A connector from a statement to `rdf:Statement` or to its property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct EdgeConnector {
    /// The hyperedge.
    pub from: Hyperedge,
    /// The graph node.
    pub to: Stop,
}
