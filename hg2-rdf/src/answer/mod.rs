//! What questions give back. Each serialises to the JSON of the `hg2` command.
//!
//! A term is written as in N-Triples, and an answer's [`Legend`] says what to call it.

mod annotation;
mod info;
mod legend;
mod path;
mod proof;
mod reach;
mod resource;
mod step;
mod tree;

pub use annotation::{Annotated, Annotation};
pub use info::{Closure, Info};
pub(crate) use legend::Caption;
pub use legend::Legend;
pub use path::{Path, PathAnswer, Route, Status};
pub use proof::{Contradiction, Contradictions, ProofAnswer, ProofStep};
pub use reach::{Arrival, Hyperedge, Hyperpath, ReachAnswer};
pub use resource::{Connector, Description, GraphEdge, Matches, Resource, Statements};
pub(crate) use step::whole_if_possible;
pub use step::{Citation, Step, StepKind};
pub use tree::{ForestSummary, Match, MatchedBy, Tree, TreeAnswer, TreeSummary};
