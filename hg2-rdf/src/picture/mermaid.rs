//! A picture as a Mermaid flowchart.

use std::fmt::{self, Write};

use super::label::clean;
use super::model::{Layer, Picture};

impl Picture {
    /// The picture as a Mermaid flowchart, with a subgraph for each layer.
    pub fn mermaid(&self) -> impl fmt::Display + '_ {
        fmt::from_fn(|out| {
            writeln!(out, "flowchart LR")?;
            if self.nodes.is_empty() {
                return writeln!(out, "  nothing[\"{}\"]", self.caption);
            }
            for layer in Layer::BOTH {
                self.subgraph(out, layer)?;
            }
            for edge in &self.edges {
                let (start, point) = edge.arrow();
                let line = match edge {
                    _ if edge.is_connector() => "-.->",
                    _ if edge.undirected => "---",
                    _ => "-->",
                };
                // In a proof every arrow is a rule, which needs no such mark.
                let inferred =
                    if edge.inferred && edge.statement.is_some() { " (inferred)" } else { "" };
                writeln!(out, "  n{start} {line}|\"{}{inferred}\"| n{point}", quoted(&edge.label))?;
            }
            for (index, _) in self.nodes.iter().enumerate().filter(|(_, node)| node.end) {
                writeln!(out, "  style n{index} stroke-width:3px")?;
            }
            Ok(())
        })
    }

    fn subgraph(&self, out: &mut impl Write, layer: Layer) -> fmt::Result {
        let mut nodes = self.nodes.iter().enumerate().filter(|(_, n)| n.layer == layer).peekable();
        if nodes.peek().is_none() {
            return Ok(());
        }
        writeln!(out, "  subgraph {}", layer.name())?;
        // A subgraph that no edge leaves would otherwise run from top to bottom.
        writeln!(out, "    direction LR")?;
        for (index, node) in nodes {
            let (open, close) = match layer {
                _ if node.literal => ("[", "]"),
                Layer::Data => ("(", ")"),
                Layer::Schema => ("([", "])"),
            };
            writeln!(out, "    n{index}{open}\"{}\"{close}", quoted(&node.label))?;
        }
        writeln!(out, "  end")
    }
}

/// Mermaid finds HTML, Markdown, icons, formulas and even its `direction` keyword inside a quoted
/// label, so all that is not plainly harmless is written as a numeric entity.
fn quoted(label: &str) -> String {
    let mut text = String::new();
    for c in clean(label).chars() {
        let harmless = match c {
            ' ' => !text.ends_with("direction"),
            // Some versions read every label as Markdown, and drop a list, a rule or a link.
            '-' => !text.is_empty(),
            '.' | ')' if text.bytes().all(|byte| byte.is_ascii_digit()) => false,
            '.' => !text
                .as_bytes()
                .last_chunk()
                .is_some_and(|end: &[u8; 3]| end.eq_ignore_ascii_case(b"www")),
            'ﬂ' | '¶' => false,
            _ => !c.is_ascii() || c.is_ascii_alphanumeric() || ",'()/".contains(c),
        };
        if harmless {
            text.push(c);
        } else {
            text.push_str(&format!("#{};", u32::from(c)));
        }
        // Mermaid's own stand-ins for entities begin with these, and it looks for them again in
        // the finished picture. A word joiner breaks them up, and takes no room.
        if matches!(c, 'ﬂ' | '¶') {
            text.push_str("#8288;");
        }
    }
    // An empty label is a syntax error.
    if text.is_empty() { "#32;".to_owned() } else { text }
}
