//! The groups of flags that several commands share, each with the library options that it sets.

mod answer;
mod model;
mod scope;
mod source;
mod sparql;

pub(crate) use answer::{AnswerArgs, AnswerFormat, ReportArgs, by_extension};
pub(crate) use model::model;
pub(crate) use scope::{FilterArgs, NamingArgs, ScopeArgs, duration};
pub(crate) use source::{InferenceArg, LoadArgs, MemoryArgs, SourceArgs, input, size};
pub(crate) use sparql::SparqlArgs;
