use std::io::{self, Write};

use super::drawing::Drawing;
use crate::export::escape;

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
        let tooltip = node.term.map(|term| format!(", tooltip={}", escape::dot(&term)));
        let label = escape::dot(&node.label);
        writeln!(out, "  {} [label={label}{}{shape}];", node.id, tooltip.unwrap_or_default())?;
    }
    for (number, edge) in drawing.edges.enumerate() {
        let label = escape::dot(&edge.label);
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
