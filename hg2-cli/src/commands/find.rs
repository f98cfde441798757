use std::io::{self, Write};

use clap::Args;
use hg2_rdf::Source;
use hg2_rdf::answer::{Matches, Status};
use hg2_rdf::ask::AskError;
use unicode_width::UnicodeWidthStr;

use crate::args::{NamingArgs, ReportArgs, SourceArgs};
use crate::exit::Outcome;
use crate::output::Output;
use crate::render::printable;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 find examples/art.ttl kahlo")]
pub(crate) struct Find {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    question: FindArgs,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(Args)]
pub(crate) struct FindArgs {
    /// All or part of a label or an IRI, in any case
    #[arg(required = true, help_heading = None)]
    text: Vec<String>,
    /// List at most N
    #[arg(long, value_name = "N", default_value_t = 20, help_heading = None)]
    pub(crate) limit: usize,
    #[command(flatten)]
    naming: NamingArgs,
}

impl FindArgs {
    pub(crate) fn ask(&self, source: &Source) -> Result<Matches, AskError> {
        source.find(&self.text.join(" "), self.limit, &self.naming.naming())
    }
}

impl Find {
    pub(crate) fn run(self) -> Outcome {
        let found = self.question.ask(&self.source.open()?)?;
        self.report.write(&self.source.path, &found, text)?;
        Ok(found.status)
    }
}

fn text(out: &mut Output, found: &Matches) -> io::Result<()> {
    const WIDEST: usize = 40;
    let names: Vec<_> = found.matches.iter().map(|it| printable(&it.name)).collect();
    let width = names.iter().map(|name| name.width()).max().unwrap_or(0).min(WIDEST);
    let strong = out.palette.strong;
    for (name, resource) in names.iter().zip(&found.matches) {
        let gap = " ".repeat(width.saturating_sub(name.width()) + 2);
        let summary = gap + &printable(&resource.summary());
        writeln!(out, "{strong}{name}{strong:#}{}", summary.trim_end())?;
    }
    match found.count - found.matches.len() {
        _ if found.status == Status::None => writeln!(out, "No name is like that"),
        0 => Ok(()),
        more => writeln!(out, "and {more} more; --limit lists them"),
    }
}
