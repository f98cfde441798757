//! The dataset that a database holds.

use oxrdf::{GraphNameRef, NamedOrBlankNode, QuadRef, Term};

use super::layout::{self, DEFAULT_GRAPH, Kind, TABLES};
use crate::sql::catalog::Table;
use crate::sql::cell::Cell;
use crate::sql::{Database, SqlError};

/// Streams the statements. The database joins the terms on, so no dictionary is kept here.
pub(in crate::sql) fn read(
    database: &mut Database,
    tables: &[Table],
    sink: &mut dyn FnMut(QuadRef<'_>) -> Result<(), SqlError>,
) -> Result<(), SqlError> {
    layout::require(database, tables, &TABLES[..4])?;
    let sql = format!(
        "SELECT t.subject, t.predicate, t.object, t.graph, s.kind, s.iri, p.kind, p.iri,
            g.kind, g.iri, CASE WHEN v.id IS NULL THEN o.kind ELSE {} END,
            COALESCE(v.lexical, o.iri), v.datatype, v.language
        FROM rdf_triple t
        LEFT JOIN rdf_resource s ON s.id = t.subject
        LEFT JOIN rdf_resource p ON p.id = t.predicate
        LEFT JOIN rdf_resource g ON g.id = t.graph
        LEFT JOIN rdf_resource o ON o.id = t.object
        LEFT JOIN rdf_value v ON v.id = t.object",
        Kind::Literal as u8
    );
    database.select(&sql, &mut |row| {
        let wrong = |role: &str, at: usize| {
            let id = row[at].text();
            SqlError::Damaged(format!("rdf_triple has the {role} {id}, which names no {role}"))
        };
        let resource = |cells: &[Cell<'_>], role, at| {
            let term = layout::term(cells)?.and_then(|term| NamedOrBlankNode::try_from(term).ok());
            term.ok_or_else(|| wrong(role, at))
        };
        let subject = resource(&row[4..6], "subject", 0)?;
        let Some(Term::NamedNode(predicate)) = layout::term(&row[6..8])? else {
            return Err(wrong("predicate", 1));
        };
        let object = layout::term(&row[10..])?.ok_or_else(|| wrong("object", 2))?;
        let is_named = row[3].integer() != Some(DEFAULT_GRAPH);
        let graph = is_named.then(|| resource(&row[8..10], "graph", 3)).transpose()?;
        let graph = graph.as_ref().map_or(GraphNameRef::DefaultGraph, |name| name.as_ref().into());
        sink(QuadRef::new(&subject, &predicate, &object, graph))
    })
}
