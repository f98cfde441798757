//! The `hg2` command. Each of the [`commands`] turns its [`args`] into a call of the library, and
//! [`render`]s what comes back. The server, [`serve`], asks the same [`questions`].

mod args;
mod commands;
mod exit;
mod extension;
mod output;
mod progress;
mod questions;
mod render;
mod serve;
mod spark;

use std::num::NonZeroU16;
use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use exit::Outcome;

/// How are these things related? Paths and trees over RDF data and its schema.
#[derive(Parser)]
#[command(name = "hg2", version, max_term_width = 100)]
#[command(after_help = "\
Example:
  hg2 path examples/art.ttl \"Frida Kahlo\" Guernica

Exit codes: 0 an answer, 1 proved that there is none, 2 an error, 3 stopped by a limit.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", display_order = 900)]
    #[arg(value_parser = args::positive::<NonZeroU16>)]
    threads: Option<NonZeroU16>,
}

fn main() -> ExitCode {
    exit::code(run(Cli::try_parse().unwrap_or_else(|error| args::with_tip(error).exit())))
}

fn run(cli: Cli) -> Outcome {
    if let Some(threads) = cli.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.get().into()).build_global()?;
    }
    cli.command.run()
}
