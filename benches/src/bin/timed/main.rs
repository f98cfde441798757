//! Times hg2 inside one process, for the peer benchmark. Each command has a file.

mod path;
mod query;
mod reasoning;
mod stopwatch;
mod trees;
mod update;

use std::error::Error;
use std::time::Duration;

use clap::{Parser, Subcommand};

use stopwatch::Stopwatch;

type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// Prints a line of JSON for each question: the seconds that it took, and the answer
#[derive(Parser)]
struct Arguments {
    /// Ask no more once the answers have taken this many seconds
    #[arg(long, default_value_t = 5.0)]
    allowance: f64,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Paths through the data layer, on one thread
    Path(path::Path),
    /// SPARQL queries, from their text to their results in JSON
    Query(query::Query),
    /// Durable SPARQL updates, each from opening the snapshot to the end of its commit
    Update(update::Update),
    /// The closure of a snapshot, with its indexes
    Closure(reasoning::Closure),
    /// Smallest proofs, with no closure
    Why(reasoning::Why),
    /// The minimum spanning forest of the data layer
    Forest(trees::Forest),
    /// Steiner trees through the data layer
    Connect(trees::Questions),
    /// Searches, with the default options
    Search(trees::Questions),
}

fn main() -> Outcome {
    let Arguments { allowance, command } = Arguments::parse();
    let mut stopwatch = Stopwatch::new(Duration::try_from_secs_f64(allowance)?);
    match command {
        Command::Query(command) => command.run(&mut stopwatch)?,
        Command::Update(command) => command.run(&mut stopwatch)?,
        Command::Path(command) => command.run(&mut stopwatch)?,
        Command::Closure(command) => command.run(&mut stopwatch)?,
        Command::Why(command) => command.run(&mut stopwatch)?,
        Command::Forest(command) => command.run(&mut stopwatch)?,
        Command::Connect(questions) => questions.connect(&mut stopwatch)?,
        Command::Search(questions) => questions.search(&mut stopwatch)?,
    }
    Ok(stopwatch.print()?)
}
