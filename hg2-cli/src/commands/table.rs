use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use hg2_rdf::relation::{self, TableOptions, Tuple};

use crate::args::{NamingArgs, SourceArgs, by_extension};
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::counted;
use crate::render::table::aligned;

#[derive(Args)]
#[command(
    after_help = "Example:\n  hg2 table examples/suppliers.ttl Supplier --columns name,status"
)]
pub(crate) struct Table {
    /// Only these columns, and only the instances that have all of them
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    columns: Vec<String>,
    /// How to write the table [default: by the extension of FILE, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    naming: NamingArgs,
    #[command(flatten)]
    source: SourceArgs,
    /// The class, whose subclasses' instances count too
    #[arg(help_heading = None)]
    class: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Csv,
    Json,
}

impl Table {
    pub(crate) fn run(self) -> Outcome {
        let mut out = Output::open(self.output.as_deref(), &self.source.path)?;
        let options = TableOptions::default().naming(self.naming.naming());
        let options = self.columns.iter().fold(options, TableOptions::column);
        let table = self.source.open()?.table(&self.class, &options)?;
        exit::notes(&table.notes);
        match self.format.or_else(|| by_extension(self.output.as_deref()?)) {
            Some(Format::Csv) => table.relation.write_csv(&mut out)?,
            Some(Format::Json) => out.json(&table)?,
            Some(Format::Text) | None => text(&mut out, &table)?,
        }
        out.finish()?;
        Ok(table.status())
    }
}

fn text(out: &mut Output, table: &relation::Table) -> io::Result<()> {
    let (attributes, tuples) = (table.relation.attributes(), table.relation.tuples());
    let cell = |tuple: &Tuple, attribute: &str| {
        let names = tuple.get(attribute).iter().map(|value| table.name(value));
        names.map(|name| if name.is_empty() { "\"\"" } else { name }).collect::<Vec<_>>().join("; ")
    };
    let row = |tuple| attributes.iter().map(|attribute| cell(tuple, attribute)).collect();
    let rows: Vec<_> = [attributes.to_vec()].into_iter().chain(tuples.iter().map(row)).collect();
    aligned(out, &rows)?;
    writeln!(out, "{}", counted(tuples.len() as u64, "row"))
}
