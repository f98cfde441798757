//! What questions give back. Each answer serialises to the JSON of the `hg2` command.
//!
//! A field means the same wherever it stands:
//!
//! | Field | Is |
//! |---|---|
//! | `status` | How the search ended: a [`Status`] |
//! | `term`, `node`, `from`, `to` | A term as in N-Triples, or a node's id in a general HG(2) |
//! | `statement` | The terms of a subject, a predicate and an object |
//! | `count` | How many there are in all, beside a list of the first few |
//! | `labels` | What to call the terms: a [`Legend`] |
//! | `notes` | What was assumed, such as which of several resources a name means |
//! | `message` | Why there is no answer, or which limit ended the search |
//!
//! A whole cost is written as `3`, not `3.0`. What only some questions have is left out of the
//! JSON when it is `None`, empty or false.

mod annotation;
mod classes;
mod info;
mod legend;
mod path;
mod proof;
mod reach;
mod resource;
mod step;
mod suggestions;
mod tree;

pub use annotation::{Annotated, Annotation};
pub use classes::{Class, Classes};
pub use hg2_traverse::path::Count;
pub use info::{Closure, Info, ModelSize};
pub(crate) use legend::Caption;
pub use legend::Legend;
pub use path::{Path, PathAnswer, Route, Status};
pub use proof::{Contradiction, Contradictions, ProofAnswer, ProofStep};
pub use reach::{Arrival, Hyperedge, Hyperpath, ReachAnswer};
pub use resource::{Description, GraphEdge, Matches, NodeConnector, Resource, Statements};
pub(crate) use step::whole_if_possible;
pub use step::{Citation, Step, StepKind};
pub use suggestions::{Suggestion, SuggestionKind, Suggestions};
pub use tree::{ForestSummary, MatchedBy, Tree, TreeAnswer, TreeSummary, WordMatch};
