use serde::Serialize;

use super::{Annotated, Hyperedge, Legend, Status};
use crate::structure::ConnectorKind;

/// A resource, as a list introduces it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Resource {
    /// Its term.
    pub term: String,
    /// A short name that means it and nothing else.
    pub name: String,
    /// Its label.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// What a few of its classes are called, in words for a reader and not as terms.
    pub types: Vec<String>,
    /// Its description, definition or comment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// How many statements join it to other resources.
    pub degree: u32,
}

impl Resource {
    /// One line that tells it from others of its name: its label, its type, and the start of its
    /// description.
    pub fn summary(&self) -> String {
        const LONGEST: usize = 90;
        let class = self.types.first().map(|class| format!("({class})"));
        let parts = [&self.label, &class, &self.description].into_iter().flatten();
        let words: Vec<&str> =
            parts.flat_map(|part| part.split_whitespace()).take(LONGEST).collect();
        let line = words.join(" ");
        match line.char_indices().nth(LONGEST) {
            Some((cut, _)) => format!("{}…", line[..cut].trim_end()),
            None => line,
        }
    }

    /// Its name and its type.
    pub(crate) fn mention(&self) -> String {
        match self.types.first() {
            Some(class) => format!("{} ({class})", self.name),
            None => self.name.clone(),
        }
    }
}

/// The resources whose names are like some text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Matches {
    /// Whether there are any.
    pub status: Status,
    /// How many there are.
    pub count: usize,
    /// The first of them, best first.
    pub matches: Vec<Resource>,
}

/// One resource, with its hyperedges and its connectors.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// The resource.
    #[serde(flatten)]
    pub resource: Resource,
    /// The statements that it is the subject of.
    pub as_subject: Statements,
    /// The statements that it is the object of.
    pub as_object: Statements,
    /// The statements that it is the predicate of.
    pub as_predicate: Statements,
    /// The inferred statements that it is the subject of, if the source was loaded with rules.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inferred: Option<Statements>,
    /// The statements around it that something is said about, whether asserted or only quoted.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotated: Vec<Annotated>,
    /// In a general HG(2): the hyperedges that it is in, or that are connected to it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub hyperedges: Vec<Hyperedge>,
    /// In a general HG(2): the graph edges that touch it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub graph_edges: Vec<GraphEdge>,
    /// Its node connectors.
    pub node_connectors: Vec<NodeConnector>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed about its name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// Some or all of the statements that have a resource in one place.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Statements {
    /// How many there are.
    pub count: usize,
    /// Some of them: a subject, a predicate, an object and, in a named graph, its name.
    pub statements: Vec<Vec<String>>,
}

/// A node connector of a resource.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct NodeConnector {
    /// What it says.
    pub kind: ConnectorKind,
    /// The term of its graph node.
    pub to: String,
}

/// A graph edge of a general HG(2).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct GraphEdge {
    /// The graph node that it leaves.
    pub from: String,
    /// Its kind.
    pub kind: String,
    /// The graph node that it arrives at.
    pub to: String,
}
