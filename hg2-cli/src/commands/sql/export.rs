use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::sql::{self, Database, Layout};

use super::{DATABASE, summarise};
use crate::args::{SourceArgs, heading};
use crate::exit::{self, Outcome};
use crate::extension;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 sql export examples/art.ttl art.sqlite")]
pub(crate) struct Export {
    #[arg(value_name = "DB", help = DATABASE)]
    database: String,
    /// How statements become rows
    #[arg(long, value_enum, default_value_t)]
    layout: LayoutArg,
    /// Replace tables of the same names
    #[arg(long, help_heading = heading::OUTPUT)]
    force: bool,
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
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let layout = match self.layout {
            LayoutArg::Triples => Layout::Triples,
            LayoutArg::Tables => Layout::Tables,
        };
        source.load.refuse_inference()?;
        if !self.database.contains("://") {
            extension::require_database(self.database.as_ref())?;
        }
        let mut database = Database::create(&self.database)?;
        let export = sql::ExportOptions::default().layout(layout).force(self.force);
        let [statements, rows] = summarise(&source.open()?.export_sql(&mut database, &export)?);
        exit::report(format_args!("{database}: {rows} from {statements}"));
        Ok(Status::Found)
    }
}
