use clap::Args;

use crate::args::{FilterArgs, ReportArgs, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 reach examples/figure1.hif.json 1 2 4 --to 7")]
pub(crate) struct Reach {
    #[command(flatten)]
    source: SourceArgs,
    /// What there is to begin with. On RDF, the properties to follow too
    #[arg(value_name = "A", required = true, help_heading = None)]
    from: Vec<String>,
    /// Give the cheapest hyperpath to this
    #[arg(long, value_name = "B", help_heading = None)]
    to: Option<String>,
    #[command(flatten)]
    filters: FilterArgs,
    #[command(flatten)]
    report: ReportArgs,
}

impl Reach {
    pub(crate) fn run(self) -> Outcome {
        let answer =
            self.source.open()?.reach(&self.from, self.to.as_deref(), &self.filters.scope())?;
        exit::notes(&answer.notes);
        self.report.write(&self.source.path, &answer, render::reach::answer)?;
        Ok(answer.status)
    }
}
