//! One step: an arrow that points the way of its statement, and the stop that it leads to.
//!
//! A statement is a single line, a graph edge a double one, and a connector is dashed.

use hg2_rdf::answer::{Annotation, Legend, Step, StepKind};

use super::Palette;
use super::text::brief;

/// How many other statements are named beside the one that is cited.
const ALSO: usize = 3;

pub(super) fn stop(term: &str, legend: &Legend, palette: Palette) -> String {
    let style = if legend.is_graph_node(term) { palette.schema } else { palette.strong };
    format!("{style}{}{style:#}", brief(legend.name(term)))
}

pub(super) fn arrow(label: &str, kind: StepKind, reversed: bool) -> String {
    let shaft = shaft(label, kind);
    if reversed { format!("◀{shaft}") } else { format!("{shaft}▶") }
}

fn shaft(label: &str, kind: StepKind) -> String {
    let line = match kind {
        StepKind::NodeConnector | StepKind::EdgeConnector => "╌╌",
        StepKind::GraphEdge => "══",
        _ => "──",
    };
    format!("{line} {} {line}", brief(label))
}

/// The arrow and its stop.
pub(super) fn plain(step: &Step, legend: &Legend, palette: Palette) -> String {
    let (label, kind) = (step.label(legend), step.kind);
    let link = if step.undirected { shaft(label, kind) } else { arrow(label, kind, step.reversed) };
    format!("{link} {}", stop(&step.to, legend, palette))
}

/// The arrow, its stop, and what else there is to know of the step.
pub(super) fn explained(step: &Step, legend: &Legend, palette: Palette) -> String {
    remarked(step, legend, palette, true)
}

pub(super) fn remarked(step: &Step, legend: &Legend, palette: Palette, with_cost: bool) -> String {
    let (mut line, faint) = (plain(step, legend, palette), palette.faint);
    let remarks = remarks(step, legend, with_cost);
    if !remarks.is_empty() {
        line += &format!("  {faint}({}){faint:#}", remarks.join("; "));
    }
    let is_connector = matches!(step.kind, StepKind::NodeConnector | StepKind::EdgeConnector);
    if is_connector && legend.is_graph_node(&step.from) != legend.is_graph_node(&step.to) {
        let layer = if step.reversed { "↑ data" } else { "↓ schema" };
        line += &format!("  {faint}[{layer}]{faint:#}");
    }
    line
}

/// What each reifier says, such as `since "1914", source "My Art, My Life"`.
pub(super) fn annotations(all: &[Annotation], legend: &Legend) -> impl Iterator<Item = String> {
    let spell = |it: &Annotation| {
        let (property, value) = (brief(legend.verb(&it.property)), brief(legend.name(&it.value)));
        if it.reversed { format!("{value} {property} this") } else { format!("{property} {value}") }
    };
    let reifiers = all.chunk_by(|a, b| a.reifier == b.reifier);
    reifiers.map(move |said| said.iter().map(spell).collect::<Vec<_>>().join(", "))
}

fn remarks(step: &Step, legend: &Legend, with_cost: bool) -> Vec<String> {
    let mut remarks = Vec::from_iter(step.inferred.then(|| "inferred".into()));
    remarks.extend(annotations(&step.annotations, legend));
    if let (StepKind::EdgeConnector, Some(terms)) = (step.kind, step.statement()) {
        let statement = terms.each_ref().map(|term| brief(legend.name(term))).join(" ");
        remarks.push(match step.also.len() {
            0 => format!("as in: {statement}"),
            more => format!("as in: {statement}, and {more} more"),
        });
    } else if !step.also.is_empty() {
        let others = step.also.iter().take(ALSO).map(|other| {
            let is_against = other.statement().is_some_and(|[subject, ..]| *subject != step.from);
            let mark = if is_against { "◀ " } else { "" };
            format!("{mark}{}", brief(other.name(legend)))
        });
        let more = (step.also.len() > ALSO).then(|| format!("{} more", step.also.len() - ALSO));
        remarks.push(format!("also {}", others.chain(more).collect::<Vec<_>>().join(", ")));
    }
    if with_cost && step.cost != if step.kind == StepKind::EdgeConnector { 2.0 } else { 1.0 } {
        remarks.push(format!("cost {}", cost(step.cost)));
    }
    remarks
}

/// As it was given, if that took up to six decimals. Otherwise to four significant digits, or to the
/// unit if it has more.
pub(super) fn cost(cost: f64) -> String {
    let millionths = cost * 1e6;
    let is_given = (millionths - millionths.round()).abs() <= (millionths * 1e-12).min(1e-3);
    let significant = (3.0 - cost.log10().floor()).clamp(0.0, 12.0) as usize;
    let decimals = if is_given && cost < 1e9 { 6 } else { significant };
    let text = format!("{cost:.decimals$}");
    if decimals == 0 { text } else { text.trim_end_matches('0').trim_end_matches('.').into() }
}
