use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::sql::{self, Dialect};

use crate::args::{SparqlText, heading};
use crate::exit::Outcome;
use crate::output::Output;
use crate::render::printable_lines;

#[derive(Args)]
#[command(
    after_help = "Example:\n  hg2 sql translate 'SELECT ?class { [] a ?class }' --dialect postgres"
)]
#[command(mut_arg("sparql", |it| it.help("A SELECT or ASK query. Well-known prefixes are declared")))]
pub(crate) struct Translate {
    #[command(flatten)]
    sparql: SparqlText,
    /// The database that is to run it
    #[arg(long, value_enum, default_value_t)]
    dialect: DialectArg,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum DialectArg {
    #[default]
    Sqlite,
    #[value(alias = "postgresql")]
    Postgres,
    #[value(alias = "mariadb")]
    Mysql,
}

impl Translate {
    pub(crate) fn run(self) -> Outcome {
        let dialect = match self.dialect {
            DialectArg::Sqlite => Dialect::Sqlite,
            DialectArg::Postgres => Dialect::Postgres,
            DialectArg::Mysql => Dialect::Mysql,
        };
        let sql = sql::translate(&self.sparql.read(None)?, dialect, &self.sparql.options())?;
        let mut out = Output::open(self.output.as_deref(), self.sparql.file())?;
        // Anywhere else, a control character in a string has to stay what it is.
        let is_shown = self.output.is_none() && std::io::stdout().is_terminal();
        writeln!(out, "{};", if is_shown { printable_lines(&sql) } else { sql })?;
        out.finish()?;
        Ok(Status::Found)
    }
}
