//! The commands, a file each.

mod compact;
mod completions;
mod connect;
mod export;
mod find;
mod graph;
mod info;
mod load;
mod man;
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

use crate::args::OnSource;
use crate::exit::Outcome;
use crate::questions::WhyQuestion;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find how two things are related
    Path(OnSource<path::Path>),
    /// Find the cheapest tree that joins several things
    Connect(OnSource<connect::Connect>),
    /// Find the cheapest trees that join a match for each of some words
    Search(OnSource<search::Search>),
    /// Find the minimum spanning forest, or the tree of cheapest paths from a root
    Tree(OnSource<tree::Tree>),
    /// Find what follows when a hyperedge needs its whole head
    Reach(OnSource<reach::Reach>),
    /// Prove that a statement follows
    #[command(mut_arg("infer", |it| it.help(WhyQuestion::INFER)))]
    Why(OnSource<why::Why>),

    /// List the resources whose names are like some text
    Find(OnSource<find::Find>),
    /// Show one resource with its statements and connectors
    Show(OnSource<show::Show>),
    /// Count the parts of H, G and C
    Info(OnSource<info::Info>),
    /// Explore in a browser, and answer over HTTP and the SPARQL Protocol
    Serve(OnSource<serve::Serve>),

    /// Answer a SPARQL query, from a source or from a database that `sql export` wrote
    Query(OnSource<query::Query>),
    /// Change a snapshot with a SPARQL update
    Update(update::Update),

    /// Build a snapshot, which opens at once whatever its size
    Load(load::Load),
    /// Write the statements back out, or write a graph for other tools
    Export(OnSource<export::Export>),
    /// Check every byte of a snapshot
    Verify(verify::Verify),
    /// Fold a snapshot's pending updates into its indexes
    Compact(compact::Compact),
    /// Cut a small graph out of one too large for a machine, with Apache Spark
    Spark(spark::Spark),

    /// Print a class's instances as a table
    Table(OnSource<table::Table>),
    /// Move data to and from SQLite, PostgreSQL and MySQL
    #[cfg(feature = "sql")]
    #[command(subcommand)]
    Sql(sql::Sql),

    /// Print a shell's completion script
    Completions(completions::Completions),
    /// Print the manual page
    Man(man::Man),
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Self::Path(command) => command.run(path::Path::run),
            Self::Connect(command) => command.run(connect::Connect::run),
            Self::Search(command) => command.run(search::Search::run),
            Self::Tree(command) => command.run(tree::Tree::run),
            Self::Reach(command) => command.run(reach::Reach::run),
            Self::Why(command) => command.run(why::Why::run),

            Self::Find(command) => command.run(find::Find::run),
            Self::Show(command) => command.run(show::Show::run),
            Self::Info(command) => command.run(info::Info::run),
            Self::Serve(command) => command.run(serve::Serve::run),

            Self::Query(command) => command.run(query::Query::run),
            Self::Update(command) => command.run(),

            Self::Load(command) => command.run(),
            Self::Export(command) => command.run(export::Export::run),
            Self::Verify(command) => command.run(),
            Self::Compact(command) => command.run(),
            Self::Spark(command) => command.run(),

            Self::Table(command) => command.run(table::Table::run),
            #[cfg(feature = "sql")]
            Self::Sql(command) => command.run(),

            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}
