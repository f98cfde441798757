use clap::{Args, ValueEnum};
use hg2_rdf::relation::TableOptions;

use crate::args::{NamingArgs, OutputArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(
    after_help = "Example:\n  hg2 table examples/suppliers.ttl Supplier --columns name,status"
)]
pub(crate) struct Table {
    /// The class, whose subclasses' instances count too
    class: String,
    /// Only these columns, and only the instances that have all of them
    #[arg(long, value_name = "PROP,...", value_delimiter = ',')]
    columns: Vec<String>,
    #[command(flatten)]
    naming: NamingArgs,
    #[command(flatten)]
    output: OutputArgs<TableFormat>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum TableFormat {
    #[default]
    Text,
    Csv,
    Json,
}

impl Table {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let mut out = self.output.open(source.files(None))?;
        let options = TableOptions::default().naming(self.naming.naming());
        let options = self.columns.iter().fold(options, TableOptions::column);
        let table = source.open()?.table(&self.class, &options)?;
        match self.output.format() {
            TableFormat::Csv => table.relation.write_csv(&mut out)?,
            TableFormat::Json => out.json(&table)?,
            TableFormat::Text => render::table::instances(&mut out, &table)?,
        }
        out.finish()?;
        exit::notes(&table.notes);
        Ok(table.status())
    }
}
