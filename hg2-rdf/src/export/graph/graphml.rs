use std::io::{self, Write};

use super::drawing::Drawing;
use crate::export::escape;

const START: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="label" for="all" attr.name="label" attr.type="string"/>
  <key id="term" for="all" attr.name="term" attr.type="string"/>
  <key id="kind" for="node" attr.name="kind" attr.type="string"/>
  <key id="statement" for="all" attr.name="statement" attr.type="long"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>"#;

pub(super) fn write(drawing: Drawing<'_>, out: &mut impl Write) -> io::Result<()> {
    let direction = if drawing.is_directed { "directed" } else { "undirected" };
    writeln!(out, "{START}\n  <graph edgedefault=\"{direction}\">")?;
    for node in drawing.nodes {
        write!(out, r#"    <node id="{}">"#, node.id)?;
        data(
            out,
            [("label", Some(node.label)), ("term", node.term), ("kind", Some(node.kind.into()))],
        )?;
        writeln!(out, "</node>")?;
    }
    for edge in drawing.edges {
        let element =
            if let ([from], [to], false) = (&edge.from[..], &edge.to[..], edge.is_hyperedge) {
                write!(out, r#"    <edge source="{from}" target="{to}">"#)?;
                "edge"
            } else {
                write!(out, "    <hyperedge>")?;
                // GraphML's `out` is where a hyperedge leaves from.
                for (nodes, end) in [(&edge.from, "out"), (&edge.to, "in")] {
                    let end = if drawing.is_directed { end } else { "undir" };
                    nodes.iter().try_for_each(|id| {
                        write!(out, r#"<endpoint node="{id}" type="{end}"/>"#)
                    })?;
                }
                "hyperedge"
            };
        let statement = edge.statement.map(|number| number.to_string());
        let weight = edge.weight.map(|weight| weight.to_string());
        let label = Some(edge.label);
        data(
            out,
            [("label", label), ("term", edge.term), ("statement", statement), ("weight", weight)],
        )?;
        writeln!(out, "</{element}>")?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn data<const N: usize>(
    out: &mut impl Write,
    values: [(&str, Option<String>); N],
) -> io::Result<()> {
    let mut given = values.into_iter().filter_map(|(key, value)| Some((key, value?)));
    given.try_for_each(|(key, value)| {
        write!(out, r#"<data key="{key}">{}</data>"#, escape::xml(&value))
    })
}
