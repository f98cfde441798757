use serde::Serialize;

/// Something that is said about a statement, such as its source, its date or who believes it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Annotation {
    /// What stands for the statement: a reifier, an `rdf:Statement`, or its own triple term.
    pub reifier: String,
    /// The predicate of what is said.
    pub property: String,
    /// Its other end.
    pub value: String,
    /// Whether that is its subject, as in "Mona believes it".
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub reversed: bool,
}

/// A statement, and what is said about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Annotated {
    /// Its subject, predicate and object.
    pub statement: [String; 3],
    /// If not, it is only quoted, and is neither walked nor reasoned on.
    pub asserted: bool,
    /// Those of one reifier come together.
    pub annotations: Vec<Annotation>,
}
