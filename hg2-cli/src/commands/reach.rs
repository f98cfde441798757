use clap::Args;

use crate::args::{Bounds, FilterArgs, OutputArgs, ReportFormat, SourceArgs};
use crate::exit::{self, Outcome};
use crate::render;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 reach examples/figure1.hif.json 1 2 4 --to 7")]
pub(crate) struct Reach {
    /// What there is to begin with. On RDF, the properties to follow too
    #[arg(value_name = "A", required = true)]
    from: Vec<String>,
    /// Give the cheapest hyperpath to this
    #[arg(long, value_name = "B")]
    to: Option<String>,
    #[command(flatten)]
    filters: FilterArgs,
    #[command(flatten)]
    output: OutputArgs<ReportFormat>,
}

impl Reach {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        let out = self.output.open(source.files(None))?;
        let scope = self.filters.scope(&Bounds::default());
        let answer = source.open()?.reach(&self.from, self.to.as_deref(), &scope)?;
        self.output.format().write(out, &answer, render::reach::answer)?;
        exit::notes(&answer.notes);
        Ok(answer.status)
    }
}
