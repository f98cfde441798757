//! The questions that both the command line and the server ask.
//!
//! Each is parsed by one struct, and put to the library by that struct's `ask`. None names a file:
//! a [command](crate::commands) adds those flags, and a route of the server must not have them.

mod lookups;
mod path;
mod trees;
mod why;

pub(crate) use lookups::{FindQuestion, InfoQuestion, ShowQuestion};
pub(crate) use path::PathQuestion;
pub(crate) use trees::{ConnectQuestion, SearchQuestion};
pub(crate) use why::WhyQuestion;
