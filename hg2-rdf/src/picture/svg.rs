//! A picture as SVG that needs nothing else to be shown.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter, Write};

use super::label::clean;
use super::layout::{Frame, Layout, Line, Plate, Point, Route};
use super::model::{Class, Edge, Layer, Node, Picture};
use crate::export::escape;

impl Picture {
    /// The picture as SVG, light or dark as the viewer prefers. No two labels overlap.
    ///
    /// For a page that makes it interactive: each `g.node` and `g.class` has `data-term`, each
    /// `g.edge` has `data-subject`, `data-predicate` and `data-object`, and `data-answers` lists
    /// the alternatives, counted from zero, that use an element.
    pub fn svg(&self) -> impl Display + '_ {
        fmt::from_fn(|out| self.write_svg(out, &Layout::new(self)))
    }

    fn write_svg(&self, out: &mut Formatter, layout: &Layout) -> fmt::Result {
        let Layout { width, height, .. } = *layout;
        write!(out, r#"<svg xmlns="http://www.w3.org/2000/svg" class="hg2" "#)?;
        writeln!(out, r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#)?;
        writeln!(out, "<style>\n{}</style>", include_str!("picture.css"))?;
        writeln!(out, r#"<rect class="paper" width="{width}" height="{height}"/>"#)?;
        if self.nodes.is_empty() {
            let (x, y) = (width / 2.0, height / 2.0 + 5.0);
            writeln!(out, r#"<text x="{x}" y="{y}">{}</text>"#, self.caption)?;
        }
        layout.bands.iter().try_for_each(|&(layer, frame)| write_band(out, layer, frame))?;
        for (at, class) in self.classes.iter().enumerate() {
            self.write_class(out, class, &layout.classes[at], &layout.class_lines[at])?;
        }
        // Every line is drawn before any label, so that none strikes a label through.
        for (edge, route) in self.edges.iter().zip(&layout.routes) {
            self.open_edge(out, edge, "link")?;
            write_route(out, route)?;
        }
        for (edge, plate) in self.edges.iter().zip(&layout.labels) {
            self.open_edge(out, edge, "edge")?;
            edge.statement.iter().try_for_each(|statement| write_statement(out, statement))?;
            out.write_char('>')?;
            write_plate(out, plate, &edge.label, 7.0)?;
        }
        self.nodes
            .iter()
            .zip(&layout.nodes)
            .try_for_each(|(n, plate)| write_node(out, n, plate))?;
        writeln!(out, "</svg>")
    }

    fn write_class(
        &self,
        out: &mut Formatter,
        class: &Class,
        plate: &Plate,
        lines: &[Line],
    ) -> fmt::Result {
        let users = class.instances.iter().map(|&node| &self.nodes[node].answers);
        for (users, line) in users.clone().zip(lines) {
            write!(out, r#"<g class="hint" {}>"#, answers(users))?;
            write_line(out, line)?;
            writeln!(out, "</g>")?;
        }
        let users = answers(BTreeSet::from_iter(users.flatten()));
        write!(out, r#"<g class="class" {users} data-term="{}">"#, escape::xml(&class.term))?;
        write_plate(out, plate, &class.label, plate.frame.height / 2.0)
    }

    /// Starts the tag of an edge's line or label, and leaves it open for more attributes.
    fn open_edge(&self, out: &mut Formatter, edge: &Edge, part: &str) -> fmt::Result {
        let layer = self.nodes[edge.from].layer.min(self.nodes[edge.to].layer);
        let kind = if edge.is_connector() { "connector" } else { layer.name() };
        let inferred = if edge.inferred { " inferred" } else { "" };
        write!(out, r#"<g class="{part} {kind}{inferred}" {}"#, answers(&edge.answers))
    }
}

fn write_band(out: &mut Formatter, layer: Layer, frame: Frame) -> fmt::Result {
    write!(out, r#"<g class="band {}">"#, layer.name())?;
    write_rect(out, frame, 14.0)?;
    let (x, y) = (pixels(frame.left() + 14.0), pixels(frame.top() + 20.0));
    writeln!(out, r#"<text x="{x}" y="{y}">{}</text></g>"#, layer.name().to_uppercase())
}

fn write_node(out: &mut Formatter, node: &Node, plate: &Plate) -> fmt::Result {
    let literal = if node.literal { " literal" } else { "" };
    let end = if node.end { " end" } else { "" };
    write!(out, r#"<g class="node {}{literal}{end}" "#, node.layer.name())?;
    write!(out, r#"{} data-term="{}">"#, answers(&node.answers), escape::xml(&node.term))?;
    let radius = match node.layer {
        _ if node.literal => 1.0,
        Layer::Data => 8.0,
        Layer::Schema => 16.0,
    };
    write_plate(out, plate, &node.label, radius)
}

fn write_statement(out: &mut Formatter, terms: &[String; 3]) -> fmt::Result {
    let mut roles = ["subject", "predicate", "object"].into_iter().zip(terms);
    roles.try_for_each(|(role, term)| write!(out, r#" data-{role}="{}""#, escape::xml(term)))
}

/// Writes a box with its text, and the whole label as a tooltip, and closes their group.
fn write_plate(out: &mut Formatter, plate: &Plate, label: &str, radius: f64) -> fmt::Result {
    let Plate { frame, text } = plate;
    write!(out, "<title>{}</title>", escape::xml(&clean(label)))?;
    write_rect(out, *frame, radius)?;
    for (at, line) in text.lines.iter().enumerate() {
        let baseline = frame.y - text.height() / 2.0 + (at as f64 + 0.78) * text.line_height;
        let (x, y) = (pixels(frame.x), pixels(baseline));
        write!(out, r#"<text x="{x}" y="{y}">{}</text>"#, escape::xml(line))?;
    }
    writeln!(out, "</g>")
}

fn write_rect(out: &mut Formatter, frame: Frame, radius: f64) -> fmt::Result {
    let [x, y, width, height] = [frame.left(), frame.top(), frame.width, frame.height].map(pixels);
    write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"/>"#)
}

fn write_route(out: &mut Formatter, route: &Route) -> fmt::Result {
    out.write_char('>')?;
    write_line(out, &route.line)?;
    if route.back != 0.0 {
        write!(out, r#"<path class="head" d="M{}l{} -4v8z"/>"#, point(route.tip), route.back)?;
    }
    writeln!(out, "</g>")
}

fn write_line(out: &mut Formatter, line: &Line) -> fmt::Result {
    write!(out, r#"<path class="line" d="M{}"#, point(line.start))?;
    for curve in &line.curves {
        let [first, second, end] = curve.map(point);
        write!(out, "C{first} {second} {end}")?;
    }
    out.write_str(r#""/>"#)
}

fn pixels(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

fn point(point: Point) -> impl Display {
    fmt::from_fn(move |out| write!(out, "{},{}", pixels(point.x), pixels(point.y)))
}

fn answers<'a>(answers: impl IntoIterator<Item = &'a usize>) -> String {
    let numbers: Vec<String> = answers.into_iter().map(usize::to_string).collect();
    format!(r#"data-answers="{}""#, numbers.join(" "))
}
