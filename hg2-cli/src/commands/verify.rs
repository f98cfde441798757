use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::Status;
use hg2_rdf::input::Content;
use serde_json::json;

use crate::args::{OutputArgs, ReportFormat, input};
use crate::exit::Outcome;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 load examples/art.ttl -o art.hg2
  hg2 verify art.hg2")]
pub(crate) struct Verify {
    /// The snapshot to check
    snapshot: PathBuf,
    #[command(flatten)]
    output: OutputArgs<ReportFormat>,
}

impl Verify {
    pub(crate) fn run(self) -> Outcome {
        let out = self.output.open([self.snapshot.as_path()])?;
        let mut input = input(&self.snapshot);
        let name = input.name().to_owned();
        if !input.content().is_ok_and(|content| content == Content::Snapshot) {
            if let Some(Err(error)) = input.file().map(std::fs::metadata) {
                return Err(format!("{name}: {error}").into());
            }
            return Err(format!("{name} is not an hg2 snapshot, or its start is damaged").into());
        }
        let source = Source::open(input)?;
        source.verify().map_err(|damage| format!("{name}: {damage}"))?;
        let statements = source.statement_count();
        let report = json!({"whole": true, "statements": statements});
        self.output.format().write(out, &report, |out, _| {
            writeln!(out, "The snapshot is whole: {}", counted(statements, "statement"))
        })?;
        Ok(Status::Found)
    }
}
