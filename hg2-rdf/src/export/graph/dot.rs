use std::io::{self, Write};

use super::drawing::Drawing;

/// Graphviz refuses a quoted string of 16 KiB, and nobody reads a label that long.
const LONGEST: usize = 1000;

pub(super) fn write(drawing: Drawing<'_>, out: &mut impl Write) -> io::Result<()> {
    let (keyword, arrow) = if drawing.is_directed { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} {{")?;
    for node in drawing.nodes {
        let shape = match node.kind {
            "statement" => ", shape=point",
            "hyperedge" => ", shape=diamond",
            "graph-node" => ", shape=box",
            _ => "",
        };
        let tooltip = node.term.map(|term| format!(", tooltip={}", quoted(&term)));
        let label = quoted(&node.label);
        writeln!(out, "  {} [label={label}{}{shape}];", node.id, tooltip.unwrap_or_default())?;
    }
    for (number, edge) in drawing.edges.enumerate() {
        let label = quoted(&edge.label);
        if let ([from], [to], false) = (&edge.from[..], &edge.to[..], edge.is_hyperedge) {
            let statement = edge.statement.map(|number| format!(", statement={number}"));
            writeln!(
                out,
                "  {from} {arrow} {to} [label={label}{}];",
                statement.unwrap_or_default()
            )?;
        } else {
            writeln!(out, "  h{number} [shape=point, tooltip={label}];")?;
            edge.from.iter().try_for_each(|from| writeln!(out, "  {from} {arrow} h{number};"))?;
            edge.to.iter().try_for_each(|to| writeln!(out, "  h{number} {arrow} {to};"))?;
        }
    }
    writeln!(out, "}}")
}

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for char in text.chars().take(LONGEST) {
        match char {
            '"' | '\\' => quoted.extend(['\\', char]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            _ if char.is_control() => quoted.push(' '),
            _ => quoted.push(char),
        }
    }
    quoted + if text.chars().nth(LONGEST).is_some() { "…\"" } else { "\"" }
}
