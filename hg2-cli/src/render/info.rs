//! The sizes of H, G and C.

use std::io::{self, Write};

use hg2_rdf::answer::Info;
use indicatif::{HumanBytes, HumanCount};

use crate::output::Output;

pub(crate) fn info(out: &mut Output, info: &Info) -> io::Result<()> {
    let rows = [
        ("H", "statements (hyperedges)", info.statements),
        ("", "terms (hypernodes)", info.terms),
        ("", "  literals", info.literals),
        ("", "named graphs", info.named_graphs),
        ("G", "graph nodes", info.graph_nodes),
        ("", "  classes in use", info.classes),
        ("", "  properties in use", info.properties),
        ("", "graph edges", info.graph_edges),
        ("C", "node connectors", info.node_connectors),
        ("", "edge connectors", info.edge_connectors),
    ];
    let rules = info.closure.map(|it| format!("inferred by {}", it.inference)).unwrap_or_default();
    let inferred = info.closure.iter().flat_map(|it| {
        let contradictions =
            (it.contradictions > 0).then_some(("", "contradictions", it.contradictions));
        [("", rules.as_str(), it.inferred)].into_iter().chain(contradictions)
    });
    let strong = out.palette.strong;
    for (part, what, count) in rows.into_iter().chain(inferred) {
        writeln!(
            out,
            "{strong}{part:1}{strong:#}  {what:24}{:>14}",
            HumanCount(count).to_string()
        )?;
    }
    writeln!(out, "   {:24}{:>14}", "as a snapshot", HumanBytes(info.bytes).to_string())?;
    if !info.models.is_empty() {
        writeln!(out, "\n   {:24}{:>14}{:>14}", "model", "nodes", "edges")?;
    }
    info.models.iter().try_for_each(|size| {
        let [nodes, edges] = [size.nodes, size.edges].map(|count| HumanCount(count).to_string());
        writeln!(out, "   {:24}{nodes:>14}{edges:>14}", size.model)
    })
}
