//! The commands, a file each.

mod compact;
mod completions;
mod connect;
mod export;
mod find;
mod info;
mod load;
mod pairs;
mod path;
mod query;
mod reach;
mod search;
mod serve;
mod show;
mod spark;
#[cfg(feature = "sql")]
mod sql;
mod table;
mod tree;
mod update;
mod verify;
mod why;

use clap::Subcommand;

pub(crate) use self::{
    find::FindArgs, path::PathArgs, search::SearchArgs, show::ShowArgs, why::WhyArgs,
};
use crate::exit::Outcome;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find how two things are related
    Path(Box<path::Path>),
    /// Find the cheapest tree that joins several things
    Connect(Box<connect::Connect>),
    /// Find the cheapest trees that join a match for each of some words
    Search(Box<search::Search>),
    /// Find the minimum spanning forest, or the tree of cheapest paths from a root
    Tree(Box<tree::Tree>),
    /// Find what follows when a hyperedge needs its whole head
    Reach(Box<reach::Reach>),
    /// Prove that a statement follows
    Why(Box<why::Why>),

    /// List the resources whose names are like some text
    Find(find::Find),
    /// Show one resource with its statements and connectors
    Show(show::Show),
    /// Count the parts of H, G and C
    Info(info::Info),
    /// Explore in a browser, and answer over HTTP and the SPARQL Protocol
    Serve(serve::Serve),

    /// Answer a SPARQL query
    Query(Box<query::Query>),
    /// Change a snapshot with a SPARQL update
    Update(Box<update::Update>),

    /// Build a snapshot, which opens at once whatever its size
    Load(load::Load),
    /// Write the statements back out, or write a graph for other tools
    Export(export::Export),
    /// Check every byte of a snapshot
    Verify(verify::Verify),
    /// Fold a snapshot's pending updates into its indexes
    Compact(compact::Compact),
    /// Cut a small graph out of one too large for a machine, with Apache Spark
    Spark(Box<spark::Spark>),

    /// Print a class's instances as a table
    Table(table::Table),
    /// Move data to and from SQLite, PostgreSQL and MySQL
    #[cfg(feature = "sql")]
    #[command(subcommand)]
    Sql(sql::Sql),

    /// Print a shell's completion script
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Self::Path(command) => command.run(),
            Self::Connect(command) => command.run(),
            Self::Search(command) => command.run(),
            Self::Tree(command) => command.run(),
            Self::Reach(command) => command.run(),
            Self::Why(command) => command.run(),

            Self::Find(command) => command.run(),
            Self::Show(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Serve(command) => command.run(),

            Self::Query(command) => command.run(),
            Self::Update(command) => command.run(),

            Self::Load(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Verify(command) => command.run(),
            Self::Compact(command) => command.run(),
            Self::Spark(command) => command.run(),

            Self::Table(command) => command.run(),
            #[cfg(feature = "sql")]
            Self::Sql(command) => command.run(),

            Self::Completions(command) => command.run(),
        }
    }
}
