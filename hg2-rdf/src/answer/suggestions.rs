use serde::Serialize;

use super::Legend;

/// Some questions about a source.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Suggestions {
    /// The questions.
    pub suggestions: Vec<Suggestion>,
    /// What to call their terms.
    pub labels: Legend,
}

/// A question that has an answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Suggestion {
    /// How to ask it.
    pub kind: SuggestionKind,
    /// Its terms, or its words.
    pub names: Vec<String>,
}

/// What a [`Suggestion`] asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SuggestionKind {
    /// The path between two resources.
    Data,
    /// The path between two classes.
    Schema,
    /// The tree that joins three resources.
    Tree,
    /// The trees that join some words.
    Words,
}
