use std::io::{self, Write};

use clap::Args;
use hg2_rdf::answer::{self, Status};
use indicatif::{HumanBytes, HumanCount};

use crate::args::{ReportArgs, SourceArgs};
use crate::exit::Outcome;
use crate::output::Output;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 info examples/art.ttl")]
pub(crate) struct Info {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    report: ReportArgs,
}

impl Info {
    pub(crate) fn run(self) -> Outcome {
        self.report.write(&self.source.path, &self.source.open()?.info(), text)?;
        Ok(Status::Found)
    }
}

fn text(out: &mut Output, info: &answer::Info) -> io::Result<()> {
    let rows = [
        ("H", "statements (hyperedges)", info.statements),
        ("", "terms (hypernodes)", info.terms),
        ("", "  literals", info.literals),
        ("", "named graphs", info.named_graphs),
        ("G", "graph nodes", info.graph_nodes),
        ("", "  classes in use", info.classes),
        ("", "  properties in use", info.properties),
        ("", "graph edges", info.graph_edges),
        ("C", "node connectors", info.node_connectors),
        ("", "edge connectors", info.edge_connectors),
    ];
    let strong = out.palette.strong;
    for (part, what, count) in rows {
        writeln!(
            out,
            "{strong}{part:1}{strong:#}  {what:24}{:>14}",
            HumanCount(count).to_string()
        )?;
    }
    writeln!(out, "   {:24}{:>14}", "as a snapshot", HumanBytes(info.bytes).to_string())
}
