use serde::Serialize;

use super::{Legend, Status};

/// One level of the tree of classes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Classes {
    /// Whether the level has classes, or a limit stopped the counting.
    pub status: Status,
    /// How many classes the level has.
    pub count: usize,
    /// Those with the most instances, largest first.
    pub classes: Vec<Class>,
    /// What to call the terms.
    pub labels: Legend,
    /// What was assumed about the parent's name.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// Which limit stopped the counting.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

/// A class in the tree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Class {
    /// Its term.
    pub term: String,
    /// How many resources are stated to be of it or of a class below it.
    pub instances: usize,
    /// How many classes are directly below it.
    pub subclasses: usize,
}
