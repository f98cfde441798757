use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::sql::{self, Database, Layout};

use super::{DATABASE, summarise};
use crate::args::SourceArgs;
use crate::exit::{self, Outcome};

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 sql export examples/art.ttl art.sqlite")]
pub(crate) struct Export {
    /// How statements become rows
    #[arg(long, value_enum, default_value_t)]
    layout: LayoutArg,
    /// Replace tables of the same names
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    source: SourceArgs,
    #[arg(value_name = "DB", help = DATABASE, help_heading = None)]
    database: String,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum LayoutArg {
    /// Terms and statements, losslessly
    #[default]
    Triples,
    /// A typed table for each class
    Tables,
}

impl Export {
    pub(crate) fn run(self) -> Outcome {
        let layout = match self.layout {
            LayoutArg::Triples => Layout::Triples,
            LayoutArg::Tables => Layout::Tables,
        };
        self.source.refuse_inference()?;
        let mut database = Database::create(&self.database)?;
        let export = sql::ExportOptions::default().layout(layout).force(self.force);
        let [statements, rows] =
            summarise(&self.source.open()?.export_sql(&mut database, &export)?);
        exit::report(format_args!("{database}: {rows} from {statements}"));
        Ok(Status::Found)
    }
}
