//! The groups of flags that several commands share, each with the library options that it sets.
//!
//! A group's heading holds for whatever is declared after it, so a command declares its own
//! arguments first and its groups last.

mod limits;
mod load;
mod naming;
mod output;
mod scope;
mod source;
mod sparql;
mod tips;
mod values;

pub(crate) use limits::{Bounds, TimeoutArgs};
pub(crate) use load::{InferenceArg, LoadArgs, MemoryArgs};
pub(crate) use naming::{LangArgs, NamingArgs};
pub(crate) use output::{AnswerFormat, OutputArgs, ReportFormat};
pub(crate) use scope::{FilterArgs, ScopeArgs};
pub(crate) use source::{OnSource, SourceArgs, input};
pub(crate) use sparql::SparqlArgs;
#[cfg(feature = "sql")]
pub(crate) use sparql::SparqlText;
pub(crate) use tips::with_tip;
pub(crate) use values::{duration, model, positive, size};

/// The headings of `--help`.
pub(crate) mod heading {
    pub(crate) const PATHS: &str = "Which paths";
    pub(crate) const WALKING: &str = "What may be walked";
    pub(crate) const COSTS: &str = "Costs";
    pub(crate) const NAMES: &str = "Names";
    pub(crate) const ACCESS: &str = "Access";
    pub(crate) const LIMITS: &str = "Limits";
    pub(crate) const OUTPUT: &str = "Output";
    pub(crate) const LOADING: &str = "Loading";
    pub(crate) const CLUSTER: &str = "Cluster";
}
