//! Shows a plan, with what each part of it did in a trial run.

use std::fmt::Write;

use super::dataset::Active;
use super::plan::{Expression, Kind, Node, Place, PropertyPath, Select, Slot, Step};
use super::results::abbreviate;
use super::run::{Count, Trial};
use super::{Query, SparqlError};

impl Query<'_> {
    /// The plan as a table for people to read; its layout may change.
    ///
    /// The order of a join is chosen as it runs, so this runs the query, for about a second at
    /// most. Each operand stands in the order that it was first taken, with how often it was run
    /// and how many rows it gave. A triple pattern also has its number of matches by itself.
    pub fn explain(&self) -> Result<String, SparqlError> {
        #[cfg(feature = "sql")]
        if let Some(elsewhere) = &self.elsewhere {
            return Ok(elsewhere.explain());
        }
        let mut run = self.start();
        run.trial = Some(Trial::new(self.plan.size));
        let ending = match self.visit(&run, &mut |_| Ok(())) {
            Ok(()) => "",
            Err(SparqlError::Stopped(_)) => {
                "The trial was cut short; these are its counts so far.\n"
            }
            Err(error) => return Err(error),
        };
        let counts = run.trial.map(|trial| trial.counts).unwrap_or_default();
        let text = format!("{:>10} {:>10} {:>10}  operation\n", "matches", "runs", "rows");
        let mut writer = Writer { query: self, counts, text, graph: Active::Default };
        writer.select(&self.plan.select, None, 0);
        Ok(writer.text + ending)
    }
}

struct Writer<'q> {
    query: &'q Query<'q>,
    counts: Vec<Count>,
    text: String,
    graph: Active,
}

impl Writer<'_> {
    fn select(&mut self, select: &Select, node: Option<&Node>, depth: usize) {
        let mut line = format!("select{}", if select.distinct { " distinct" } else { "" });
        line += &self.slots(select.columns.iter().copied());
        line += if select.order.is_empty() { "" } else { ", sorted" };
        line.extend((select.offset > 0).then(|| format!(", offset {}", select.offset)));
        line.extend(select.limit.map(|limit| format!(", limit {limit}")));
        self.line(node, depth, &line);
        self.node(&select.body, depth + 1);
    }

    fn node(&mut self, node: &Node, depth: usize) {
        let mentioned = self.slots(node.variables.mentioned.iter());
        let line = match &node.kind {
            Kind::Select(select) => return self.select(select, Some(node), depth),
            Kind::Triple(places) => places.map(|place| self.place(place)).join(" "),
            Kind::TripleTerm(_, parts) => {
                format!("<<( {} )>>", parts.map(|it| self.place(it)).join(" "))
            }
            Kind::Path(path, [from, to]) => {
                format!("{} {} {}", self.place(*from), self.path(path), self.place(*to))
            }
            Kind::Values(table) => format!("values{mentioned}, {} given", table.len()),
            Kind::Filter(..) => format!("filter{mentioned}"),
            Kind::Union(_) => "union".into(),
            Kind::Graph(name, _) => format!("graph {}", self.place(*name)),
            Kind::Sequence(_) => "join".into(),
            Kind::Grouping(it) if it.keys.is_empty() => "aggregate".into(),
            Kind::Grouping(it) => format!("group by{}", self.slots(it.keys.iter().copied())),
            Kind::Service(_) => format!("path search{mentioned}"),
        };
        self.line(Some(node), depth, &line);
        let depth = depth + 1;
        match &node.kind {
            Kind::Filter(test, _) => self.tested(test, depth),
            Kind::Union(branches) => branches.iter().for_each(|it| self.node(it, depth)),
            Kind::Grouping(grouping) => self.node(&grouping.body, depth),
            Kind::Sequence(sequence) => sequence.steps.iter().for_each(|it| self.step(it, depth)),
            Kind::Graph(name, inner) => {
                let graph =
                    if let Place::Term(id) = name { Active::Named(*id) } else { Active::EachNamed };
                let outer = std::mem::replace(&mut self.graph, graph);
                self.node(inner, depth);
                self.graph = outer;
            }
            _ => {}
        }
    }

    fn step(&mut self, step: &Step, depth: usize) {
        match step {
            Step::Join(operands) => {
                let mut operands: Vec<_> = operands.iter().collect();
                operands.sort_by_key(|it| self.counts[it.id].turn.get().unwrap_or(u64::MAX));
                operands.into_iter().for_each(|operand| self.node(operand, depth));
            }
            Step::Optional(right, _) | Step::Minus(right) => {
                self.line(
                    None,
                    depth,
                    if let Step::Minus(_) = step { "minus" } else { "optional" },
                );
                self.node(right, depth + 1);
            }
            Step::Bind(bindings) => {
                let line = format!("bind{}", self.slots(bindings.iter().map(|it| it.0)));
                self.line(None, depth, &line);
            }
        }
    }

    /// The patterns that a filter asks for with `EXISTS`.
    fn tested(&mut self, test: &Expression, depth: usize) {
        match test {
            Expression::Exists(node) => self.node(node, depth),
            Expression::Not(test) => self.tested(test, depth),
            Expression::And(tests) | Expression::Or(tests) => {
                tests.iter().for_each(|it| self.tested(it, depth))
            }
            _ => {}
        }
    }

    fn line(&mut self, node: Option<&Node>, depth: usize, operation: &str) {
        let constant = |place| if let Place::Term(id) = place { Some(id) } else { None };
        let matches = node.and_then(|node| match node.kind {
            Kind::Triple(places) => {
                Some(self.query.plan.dataset.matching(self.graph, places.map(constant)).bound())
            }
            _ => None,
        });
        let count = node.map(|node| &self.counts[node.id]);
        for number in [matches, count.map(|it| it.runs.get()), count.map(|it| it.rows.get())] {
            let _ = write!(self.text, "{:>10} ", number.map_or(String::new(), |it| it.to_string()));
        }
        let _ = writeln!(self.text, " {}{operation}", "  ".repeat(depth));
    }

    fn path(&self, path: &PropertyPath) -> String {
        let list = |parts: Vec<String>, separator| format!("({})", parts.join(separator));
        let paths = |parts: &[PropertyPath]| parts.iter().map(|it| self.path(it)).collect();
        match path {
            PropertyPath::Link(id) => self.place(Place::Term(*id)),
            PropertyPath::AnyBut(ids) => {
                format!(
                    "!{}",
                    list(ids.iter().map(|&id| self.place(Place::Term(id))).collect(), "|")
                )
            }
            PropertyPath::Inverse(path) => format!("^{}", self.path(path)),
            PropertyPath::Sequence(parts) => list(paths(parts), "/"),
            PropertyPath::Alternative(parts) => list(paths(parts), "|"),
            PropertyPath::Repeat { path, may_go_on: false, .. } => self.path(path) + "?",
            PropertyPath::Repeat { path, may_stay, .. } => {
                self.path(path) + if *may_stay { "*" } else { "+" }
            }
        }
    }

    fn place(&self, place: Place) -> String {
        match place {
            Place::Term(id) => {
                abbreviate(&self.query.plan.terms.text(id), &|iri| self.query.shorten(iri))
            }
            Place::Slot(slot) => match &self.query.plan.names[slot.0 as usize] {
                // The parser gives what has no name a long random one.
                name if name.len() > 28
                    && name.bytes().skip(2).all(|it| it.is_ascii_hexdigit()) =>
                {
                    format!("_:{}", slot.0)
                }
                name => name.clone(),
            },
        }
    }

    fn slots(&self, slots: impl Iterator<Item = Slot>) -> String {
        slots.map(|slot| format!(" {}", self.place(Place::Slot(slot)))).collect()
    }
}
