//! One resource with its statements and connectors.

use std::io::{self, Write};

use hg2_rdf::answer::{Description, Legend, Statements, StepKind};
use hg2_rdf::structure::ConnectorKind;
use indicatif::HumanCount;

use super::text::brief;
use super::{counted, printable, step};
use crate::output::Output;

pub(crate) fn description(out: &mut Output, it: &Description) -> io::Result<()> {
    let (legend, palette) = (&it.labels, out.palette);
    let (faint, stop) = (palette.faint, |term: &str| step::stop(term, legend, palette));
    let arrow =
        |term: &str, reversed| step::arrow(legend.verb(term), StepKind::Statement, reversed);
    let term = &it.resource.term;
    writeln!(out, "{}  {faint}{}{faint:#}", stop(term), brief(term))?;
    if let Some(description) = &it.resource.description {
        writeln!(
            out,
            "{}",
            printable(&description.split_whitespace().collect::<Vec<_>>().join(" "))
        )?;
    }
    list(out, "Subject", &it.as_subject, legend, |[_, p, o]| {
        format!("{} {}", arrow(p, false), stop(o))
    })?;
    list(out, "Object", &it.as_object, legend, |[s, p, _]| {
        format!("{} {}", arrow(p, true), stop(s))
    })?;
    list(out, "Predicate", &it.as_predicate, legend, |[s, p, o]| {
        format!("{} {} {}", stop(s), arrow(p, false), stop(o))
    })?;
    if let Some(inferred) = &it.inferred {
        list(out, "By inference, subject", inferred, legend, |[_, p, o]| {
            format!("{} {}", arrow(p, false), stop(o))
        })?;
    }

    if !it.annotated.is_empty() {
        writeln!(out, "\nSaid about statements")?;
    }
    for annotated in &it.annotated {
        let sentence = super::proof::sentence(&annotated.statement, legend, palette);
        let mark = if annotated.asserted { "" } else { "  (only quoted)" };
        writeln!(out, "  {sentence}{faint}{mark}{faint:#}")?;
        step::annotations(&annotated.annotations, legend)
            .try_for_each(|it| writeln!(out, "    {it}"))?;
    }

    if !(it.hyperedges.is_empty() && it.graph_edges.is_empty()) {
        writeln!(out, "\nEdges")?;
    }
    for edge in &it.hyperedges {
        writeln!(out, "  {}", super::reach::hyperedge(edge, legend, palette))?;
    }
    for edge in &it.graph_edges {
        let arrow = step::arrow(&edge.kind, StepKind::GraphEdge, false);
        writeln!(out, "  {} {arrow} {}", stop(&edge.from), stop(&edge.to))?;
    }

    if !it.node_connectors.is_empty() {
        writeln!(out, "\nConnectors to the schema")?;
    }
    it.node_connectors.iter().try_for_each(|connector| {
        let label = match connector.kind {
            ConnectorKind::Class => "is a",
            ConnectorKind::Datatype => "has datatype",
            ConnectorKind::Itself => "stands for",
            _ => "has role",
        };
        let arrow = step::arrow(label, StepKind::NodeConnector, false);
        writeln!(out, "  {arrow} {}", stop(&connector.to))
    })
}

fn list(
    out: &mut Output,
    place: &str,
    statements: &Statements,
    legend: &Legend,
    spell: impl Fn(&[String; 3]) -> String,
) -> io::Result<()> {
    let faint = out.palette.faint;
    if statements.count > 0 {
        writeln!(out, "\n{place} of {}", counted(statements.count as u64, "statement"))?;
    }
    for (terms, graph) in statements.statements.iter().filter_map(|terms| terms.split_first_chunk())
    {
        let graph =
            graph.first().map(|it| format!("  {faint}(in {}){faint:#}", brief(legend.name(it))));
        writeln!(out, "  {}{}", spell(terms), graph.unwrap_or_default())?;
    }
    match statements.count.saturating_sub(statements.statements.len()) {
        0 => Ok(()),
        more => writeln!(out, "  and {} more; --limit lists them", HumanCount(more as u64)),
    }
}
