//! A picture in Graphviz's DOT language.

use std::fmt::{self, Write};

use super::label::{Block, Style};
use super::model::{Edge, Layer, Node, Picture};
use crate::export::escape;

impl Picture {
    /// The picture in DOT, with a cluster for each layer.
    pub fn dot(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|out| {
            writeln!(out, "digraph hg2 {{")?;
            writeln!(out, "  graph [rankdir=LR, newrank=true, fontname=Helvetica, labeljust=l];")?;
            writeln!(out, "  node [shape=box, style=\"rounded,filled\", fontname=Helvetica];")?;
            writeln!(out, "  edge [fontname=Helvetica, fontsize=12];")?;
            if self.nodes.is_empty() {
                writeln!(out, "  label=\"{}\";", self.caption)?;
            }
            for layer in Layer::BOTH {
                self.cluster(out, layer)?;
            }
            self.edges.iter().try_for_each(|edge| write_edge(out, edge))?;
            writeln!(out, "}}")
        })
    }

    fn cluster(&self, out: &mut impl Write, layer: Layer) -> fmt::Result {
        let mut nodes = self.nodes.iter().enumerate().filter(|(_, n)| n.layer == layer).peekable();
        if nodes.peek().is_none() {
            return Ok(());
        }
        let colour = if layer == Layer::Data { "#eef3fb" } else { "#fcf4e4" };
        writeln!(out, "  subgraph cluster_{} {{", layer.name())?;
        writeln!(out, "    graph [label={}, style=filled, color=\"{colour}\"];", layer.name())?;
        nodes.try_for_each(|(index, node)| write_node(out, index, node))?;
        writeln!(out, "  }}")
    }
}

fn write_node(out: &mut impl Write, index: usize, node: &Node) -> fmt::Result {
    write!(out, "    n{index} [label={}, fillcolor=white", quoted(&node.label, Style::NODE))?;
    if node.literal {
        write!(out, ", style=filled")?;
    }
    if node.end {
        write!(out, ", penwidth=2.5")?;
    }
    writeln!(out, "];")
}

fn write_edge(out: &mut impl Write, edge: &Edge) -> fmt::Result {
    let label = quoted(&edge.label, Style::EDGE);
    write!(out, "  n{} -> n{} [label={label}", edge.from, edge.to)?;
    if edge.undirected {
        write!(out, ", dir=none")?;
    } else if edge.reversed {
        write!(out, ", dir=back")?;
    }
    if edge.is_connector() {
        write!(out, ", style=dashed")?;
    }
    if edge.inferred {
        write!(out, ", color=\"#8a3fc7\", fontcolor=\"#8a3fc7\"")?;
    }
    writeln!(out, "];")
}

fn quoted(label: &str, style: Style) -> String {
    escape::dot(&Block::new(label, style).lines.join("\n")).to_string()
}
