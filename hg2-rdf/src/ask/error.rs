use std::fmt::Write;

use hg2_traverse::path::Unsupported;
use hg2_traverse::tree::TreeError;

use crate::answer::Resource;

/// Why a question could not be answered.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AskError {
    /// A name means nothing, or too much.
    #[error(transparent)]
    Name(#[from] NameError),
    /// The options have no meaning together.
    #[error(transparent)]
    Unsupported(#[from] Unsupported),
    /// The property path cannot be read.
    #[error("--match: {problem} at character {column}\n  {expression}\n  {:>column$}", "^")]
    #[non_exhaustive]
    PropertyPath {
        /// The whole expression.
        expression: String,
        /// The place of the fault, in characters from 1.
        column: usize,
        /// What is wrong.
        problem: &'static str,
    },
    /// The property path has a backward step, and the scope allows none.
    #[error("--match sets the direction of each step itself, so `^` does not go with --directed")]
    InverseWhileDirected,
    /// A given cost is negative or not finite.
    #[error("the cost of {of} must be a number from 0 to 1e100, and is {cost}")]
    #[non_exhaustive]
    BadCost {
        /// What it was given for.
        of: String,
        /// The cost.
        cost: f64,
    },
    /// A stated weight is negative or not a number.
    #[error(
        "the weight of {statement} is {value}, which is not a number from 0 to 1e100; \
         --default-weight N replaces such weights"
    )]
    #[non_exhaustive]
    BadWeight {
        /// The statement or the hyperedge that it is stated about.
        statement: String,
        /// The term that is given as its weight.
        value: String,
    },
    /// The search met a statement with no weight.
    #[error(
        "no weight is stated for {statement}; give --default-weight N, or keep to the weighted \
         properties with --via"
    )]
    #[non_exhaustive]
    MissingWeight {
        /// The statement or the hyperedge.
        statement: String,
    },
    /// The question about a tree cannot be answered.
    #[error("{}", explain(.0))]
    Tree(#[from] TreeError),
    /// A pair of a [batch](super::PathFinder::batch) has more or fewer than two names.
    #[error("expected two names with a tab between them")]
    NotAPair,
    /// The question asks for no paths or no trees, so its answer could not say if there are any.
    #[error("the number of paths or trees to give must be at least 1")]
    NothingWanted,
    /// A spanning forest has no depth to limit.
    #[error("--max-steps counts from a root, so it needs --root")]
    StepsWithoutRoot,
    /// A word of a search matches nothing.
    #[error("nothing matches \"{word}\"{}", suggesting(.word, .suggestions))]
    #[non_exhaustive]
    NoMatch {
        /// The word or phrase, as it was given.
        word: String,
        /// The source's words that are most like it.
        suggestions: Vec<String>,
    },
    /// The word index could not be read or built.
    #[error("the word index is not usable: {0}")]
    WordIndex(String),
    /// Two parts of a question, which are named, do not go together.
    #[error("{0} does not go with {1}")]
    Conflict(&'static str, &'static str),
    /// The source is a general HG(2), and what is named is only for RDF.
    #[error("{0} needs RDF, and this source is a general hypergraph")]
    NeedsRdf(&'static str),
    /// The question is about inferred statements, and the source was loaded with no rules.
    #[error("nothing is inferred in this source; add --infer rdfs or --infer owl")]
    NothingInferred,
    /// The snapshot contradicts itself.
    #[error("the snapshot is damaged; `hg2 verify` says where")]
    Damaged,
}

fn explain(error: &TreeError) -> String {
    match error {
        TreeError::Directed => {
            "--directed and --layers is-a need a start: use `tree --root`, or connect just two"
                .into()
        }
        TreeError::TooManyGroups { given, limit, .. } => {
            format!("a search takes at most {limit} words or phrases, and this has {given}")
        }
        _ => error.to_string(),
    }
}

/// A word that is its own best spelling is in the source, where the question may not go.
fn suggesting(word: &str, words: &[String]) -> String {
    match words {
        [] => String::new(),
        [best, ..] if *best == crate::term::fold(word) => " within the filters".into(),
        _ => format!("; try: {}", words.join(", ")),
    }
}

/// Why a name does not give one term.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has the name.
    #[error("no {wanted} is called \"{name}\"{}", listing("; the nearest are:", .nearest))]
    #[non_exhaustive]
    Unknown {
        /// The name as it was given.
        name: String,
        /// What it was to be, such as "property".
        wanted: &'static str,
        /// The resources with the most similar names.
        nearest: Vec<Resource>,
    },
    /// What has the name is not what the argument wants.
    #[error("\"{name}\" is not a {wanted}")]
    #[non_exhaustive]
    WrongKind {
        /// The name as it was given.
        name: String,
        /// What it was to be.
        wanted: &'static str,
    },
    /// Several resources have the name, and none is a clear favourite.
    #[error(
        "{count} resources are called \"{name}\"{}",
        listing("; name one of them:", .candidates)
    )]
    #[non_exhaustive]
    Ambiguous {
        /// The name as it was given.
        name: String,
        /// How many have it.
        count: usize,
        /// The best connected of them.
        candidates: Vec<Resource>,
    },
}

fn listing(heading: &str, resources: &[Resource]) -> String {
    let width = resources.iter().map(|it| it.name.chars().count()).max().unwrap_or(0).min(40);
    let mut text = String::from(if resources.is_empty() { "" } else { heading });
    for resource in resources {
        let line = format!("{:width$}  {}", resource.name, resource.summary());
        let _ = write!(text, "\n  {}", line.trim_end());
    }
    text
}
