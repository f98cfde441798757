//! Paths, a step to a line or a path to a line.

use std::fmt;
use std::io::{self, Write};

use hg2_rdf::answer::{Legend, Path, PathAnswer, Status, StepKind};
use hg2_rdf::ask::Layers;
use hg2_rdf::structure::Role;

use super::text::brief;
use super::{Palette, counted, step};
use crate::output::Output;

pub(crate) fn steps(out: &mut Output, path: &Path, legend: &Legend) -> io::Result<()> {
    let palette = out.palette;
    let first = path.nodes.iter().take(1).map(|first| step::stop(first, legend, palette));
    let rest = path.steps.iter().map(|it| format!("  {}", step::explained(it, legend, palette)));
    first.chain(rest).try_for_each(|line| writeln!(out, "{line}"))?;
    // A bipartite path shows its statements as nodes.
    let is_ldm3n = path.steps.iter().any(|step| step.role == Some(Role::Initial));
    let Some(statements) = path.statements.as_ref().filter(|_| is_ldm3n) else { return Ok(()) };
    writeln!(out, "Triple path")?;
    statements.iter().try_for_each(|[subject, predicate, object]| {
        let [subject, object] = [subject, object].map(|term| step::stop(term, legend, palette));
        let arrow = step::arrow(legend.verb(predicate), StepKind::Statement, false);
        writeln!(out, "  {subject} {arrow} {object}")
    })
}

/// A number of steps, with their cost where that differs.
pub(crate) struct Length {
    pub(crate) steps: usize,
    pub(crate) cost: f64,
}

pub(crate) fn length(path: &Path) -> Length {
    Length { steps: path.steps.len(), cost: path.cost }
}

impl Length {
    pub(crate) fn through(&self, answer: &PathAnswer) -> String {
        match self.steps {
            0 => "Both ends are the same".into(),
            steps => {
                format!("{} {}{}", counted(steps as u64, "step"), searched(answer), self.price())
            }
        }
    }

    pub(super) fn price(&self) -> String {
        let is_plain = self.cost == self.steps as f64;
        if is_plain { String::new() } else { format!(", cost {}", step::cost(self.cost)) }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", counted(self.steps as u64, "step"), self.price())
    }
}

fn searched(answer: &PathAnswer) -> String {
    answer.model.map_or(through(answer.layers).into(), |model| format!("in the {model} model"))
}

pub(super) fn through(layers: Layers) -> &'static str {
    match layers {
        Layers::IsA => "along an \"is a\" chain",
        Layers::Data => "through the data",
        Layers::Schema => "through the schema",
        Layers::Flat => "through plain statements",
        _ => "through the data and the schema",
    }
}

/// How the search ended, after `given` paths were written.
pub(crate) fn verdict(answer: &PathAnswer, given: u64) -> String {
    let (name, layers) = (|term| brief(answer.labels.name(term)), searched(answer));
    match (answer.status, &answer.count) {
        (Status::Limit, _) => {
            let why = answer.message.as_deref().unwrap_or_default();
            let had = (given > 0).then(|| format!(" after {}", counted(given, "path")));
            format!("Stopped{}: {why}", had.unwrap_or_default())
        }
        (Status::None, _) => {
            let to = answer.to.as_ref().map_or("an instance of that class".into(), |to| name(to));
            let bound = answer.message.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
            format!("No path from {} to {to} {layers}{bound}", name(&answer.from))
        }
        (Status::Found, Some(count)) => match count.to_u64() {
            Some(count) => format!("{} {layers}", counted(count, "cheapest path")),
            None => format!("{count} cheapest paths {layers}"),
        },
        (Status::Found, None) => format!("{} {layers}", counted(given, "path")),
    }
}

/// The status, the cost of the first path, and then each path, with tabs between.
pub(crate) fn one_line(answer: &PathAnswer) -> String {
    let (legend, plain) = (&answer.labels, Palette::default());
    let spell = |path: &Path| {
        let first = path.nodes.iter().take(1).map(|first| step::stop(first, legend, plain));
        let rest = path.steps.iter().map(|it| step::plain(it, legend, plain));
        inert(first.chain(rest).collect::<Vec<_>>().join(" "))
    };
    let status = answer.status;
    match answer.paths.first() {
        Some(first) => {
            let paths: Vec<_> = answer.paths.iter().map(spell).collect();
            format!("{status}\t{}\t{}", step::cost(first.cost), paths.join("\t"))
        }
        None => format!("{status}\t\t{}", verdict(answer, 0)),
    }
}

/// Tab-separated lines end up in spreadsheets, where these characters would start a formula.
fn inert(cell: String) -> String {
    if cell.starts_with(['=', '+', '-', '@', '"']) { format!("'{cell}") } else { cell }
}
