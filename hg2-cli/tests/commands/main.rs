//! The commands, run as a user runs them.
#![cfg(unix)]

mod contract;
#[cfg(feature = "sql")]
mod help;
mod manual;
mod outputs;
mod reasoning;
mod shell;
mod snapshots;
mod spark;
mod sparql;
#[cfg(feature = "sql")]
mod sql;
mod trees;
