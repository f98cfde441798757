//! The relational bridge.

mod export;
mod import;
mod schema;
pub(super) mod sync;
mod translate;

use clap::Subcommand;
use hg2_rdf::sql::Report;

use crate::args::OnSource;
use crate::exit::{self, Outcome};
use crate::render::counted;

const DATABASE: &str = "A SQLite file, or postgres://USER@HOST/NAME or mysql://USER@HOST/NAME; \
    a password goes after USER: or in PGPASSWORD or MYSQL_PWD";

#[derive(Subcommand)]
#[command(after_help = "Example:\n  hg2 sql import examples/library.sqlite -o library.hg2")]
pub(crate) enum Sql {
    /// Turn a database into a snapshot or an RDF file
    Import(import::Import),
    /// Write RDF to a database
    #[command(mut_arg("infer", |it| it.hide(true)))]
    Export(Box<OnSource<export::Export>>),
    /// Print a SPARQL query as SQL over the triples layout
    Translate(translate::Translate),
    /// Find a database's keys, normal forms and join paths
    Schema(schema::Schema),
}

impl Sql {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Self::Import(command) => command.run(),
            Self::Export(command) => command.run(export::Export::run),
            Self::Translate(command) => command.run(),
            Self::Schema(command) => command.run(),
        }
    }
}

/// Shows the warnings, and gives the statements and the rows as phrases.
fn summarise(report: &Report) -> [String; 2] {
    report.warnings.iter().for_each(exit::warn);
    let (rows, tables) = (counted(report.rows, "row"), counted(report.tables as u64, "table"));
    [counted(report.statements, "statement"), format!("{rows} in {tables}")]
}
