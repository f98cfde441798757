//! What follows from some nodes, and hyperedges.

use std::io::{self, Write};

use hg2_rdf::answer::{Hyperedge, Legend, ReachAnswer, StepKind};

use super::text::brief;
use super::{Palette, counted, step};
use crate::output::Output;

pub(crate) fn answer(out: &mut Output, answer: &ReachAnswer) -> io::Result<()> {
    let (legend, palette, faint) = (&answer.labels, out.palette, out.palette.faint);
    let from = joined(&answer.given, legend, palette);
    match (&answer.to, &answer.hyperpath) {
        (None, _) => {
            writeln!(out, "{from}")?;
            for arrival in &answer.arrivals {
                let arrow = step::arrow(arrival.cites.name(legend), StepKind::Hyperedge, false);
                let subject =
                    arrival.cites.statement().map(|[it, ..]| brief(legend.name(it)) + " ");
                let (node, cost) =
                    (step::stop(&arrival.node, legend, palette), step::cost(arrival.cost));
                let subject = subject.unwrap_or_default();
                writeln!(out, "  {subject}{arrow} {node}  {faint}(cost {cost}){faint:#}")?;
            }
            let given = answer.nodes.len() - answer.arrivals.len();
            writeln!(
                out,
                "{} reached, {given} of them given",
                counted(answer.nodes.len() as u64, "node")
            )?;
        }
        (Some(_), Some(path)) => {
            for edge in &path.hyperedges {
                writeln!(out, "{}", hyperedge(edge, legend, palette))?;
            }
            let count = counted(path.hyperedges.len() as u64, "hyperedge");
            writeln!(out, "{count}, cost {}", step::cost(path.cost))?;
        }
        (Some(_), None) if answer.message.is_some() => {}
        (Some(to), None) => {
            writeln!(out, "{} does not follow from {from}", step::stop(to, legend, palette))?;
        }
    }
    answer.message.iter().try_for_each(|why| writeln!(out, "Stopped: {why}"))
}

/// Its head, an arrow and its tail, or just its members if it has no direction.
pub(super) fn hyperedge(edge: &Hyperedge, legend: &Legend, palette: Palette) -> String {
    let (name, tail) = (edge.cites.name(legend), joined(&edge.tail, legend, palette));
    if edge.head == edge.tail && edge.head.len() > 1 {
        return format!("{}: {tail}", brief(name));
    }
    // A statement's predicate is on its arrow.
    let shown = if edge.cites.statement().is_some() { &edge.head[..1] } else { &edge.head };
    let arrow = step::arrow(name, StepKind::Hyperedge, false);
    format!("{} {arrow} {tail}", joined(shown, legend, palette))
}

fn joined(terms: &[String], legend: &Legend, palette: Palette) -> String {
    let stops: Vec<_> = terms.iter().map(|term| step::stop(term, legend, palette)).collect();
    if stops.is_empty() { "∅".into() } else { stops.join(" + ") }
}
