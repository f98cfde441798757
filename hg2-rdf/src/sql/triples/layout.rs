//! The tables, and a term as a row of them.

use oxrdf::{BaseDirection, BlankNode, Literal, LiteralRef, NamedNode, Term, TermRef};

use super::value::Value;
use crate::sql::catalog::{Column, Table};
use crate::sql::cell::Cell;
use crate::sql::database::Syntax;
use crate::sql::types::SqlType;
use crate::sql::{Database, SqlError};

/// The last of these is not needed to read the dataset.
pub(in crate::sql) const TABLES: [&str; 5] =
    ["rdf_resource", "rdf_predicate", "rdf_value", "rdf_triple", "rdf_sync"];

/// Positions in [`TABLES`].
pub(super) const RESOURCE: usize = 0;
pub(super) const PREDICATE: usize = 1;
pub(super) const VALUE: usize = 2;
pub(super) const TRIPLE: usize = 3;
pub(super) const SYNC: usize = 4;

/// The id that `rdf_triple.graph` has for the default graph. No term has it.
pub(in crate::sql) const DEFAULT_GRAPH: i64 = 0;

/// What a term is. Literals are in `rdf_value`, and the others in `rdf_resource`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::sql) enum Kind {
    Iri = 1,
    BlankNode = 2,
    Literal = 3,
    Triple = 4,
}

/// In the order of [`TABLES`].
pub(in crate::sql) fn tables() -> [Table; 5] {
    use SqlType::{BigInt, Double, SmallInt};
    const TEXT: SqlType = SqlType::Text(None);
    let required = |name, kind| Column::new(name, kind, true);
    let optional = |name, kind| Column::new(name, kind, false);
    let table = |at: usize, columns: Vec<Column>, key_width, indexes: &[&[usize]]| Table {
        name: TABLES[at].into(),
        columns,
        primary_key: (0..key_width).collect(),
        indexes: indexes.iter().map(|index| index.to_vec()).collect(),
        ..Table::default()
    };
    let id = || required("id", BigInt);
    let value = vec![
        id(),
        required("lexical", TEXT),
        required("datatype", TEXT),
        required("language", TEXT),
        optional("number", Double),
        required("family", SmallInt),
        optional("sort_major", BigInt),
        optional("sort_minor", TEXT),
        optional("sort_float", BigInt),
    ];
    let triple = ["subject", "predicate", "object", "graph"].map(|name| required(name, BigInt));
    [
        table(RESOURCE, vec![id(), required("kind", SmallInt), required("iri", TEXT)], 1, &[&[2]]),
        table(PREDICATE, vec![id(), required("iri", TEXT)], 1, &[&[1]]),
        table(VALUE, value, 1, &[&[1]]),
        table(TRIPLE, triple.into(), 4, &[&[1, 2, 0], &[2, 0]]),
        table(
            SYNC,
            vec![
                required("lineage", TEXT),
                required("last_update", BigInt),
                required("fingerprint", TEXT),
            ],
            0,
            &[],
        ),
    ]
}

/// Whether the database means to be in this layout, even if it lacks a table of it.
pub(in crate::sql) fn is_layout(tables: &[Table]) -> bool {
    let columns = ["subject", "predicate", "object", "graph"];
    let has_columns = |table: &Table| columns.iter().all(|name| table.column(name).is_some());
    tables.iter().any(|table| table.name == "rdf_triple" && has_columns(table))
}

/// Fails on the first of `names` that is not among `tables`.
pub(in crate::sql) fn require(
    database: &Database,
    tables: &[Table],
    names: &[&str],
) -> Result<(), SqlError> {
    match names.iter().find(|&&name| tables.iter().all(|table| table.name != name)) {
        Some(&table) => {
            Err(SqlError::MissingTable { database: database.to_string(), table: table.into() })
        }
        None => Ok(()),
    }
}

/// A term's kind, and its text: an IRI, a label, a lexical form, or a triple term in N-Triples.
pub(in crate::sql) fn kind_and_text(term: TermRef<'_>) -> (Kind, Cell<'_>) {
    match term {
        TermRef::NamedNode(iri) => (Kind::Iri, iri.as_str().into()),
        TermRef::BlankNode(node) => (Kind::BlankNode, node.as_str().into()),
        TermRef::Literal(literal) => (Kind::Literal, literal.value().into()),
        TermRef::Triple(_) => (Kind::Triple, term.to_string().into()),
    }
}

/// The language tag with its direction, as in `ar--rtl`; or nothing.
pub(in crate::sql) fn language(literal: LiteralRef<'_>) -> String {
    let tag = literal.language().unwrap_or_default();
    literal.direction().map_or_else(|| tag.into(), |direction| format!("{tag}--{direction}"))
}

/// The term's row, in `rdf_value` if it is a literal and otherwise in `rdf_resource`.
pub(super) fn row(id: i64, term: TermRef<'_>) -> Vec<Cell<'_>> {
    let (kind, text) = kind_and_text(term);
    let TermRef::Literal(literal) = term else {
        return vec![id.into(), (kind as i64).into(), text];
    };
    let value = Value::of(literal);
    vec![
        id.into(),
        text,
        literal.datatype().as_str().into(),
        language(literal).into(),
        value.number.map_or(Cell::Null, Cell::Real),
        (value.family as i64).into(),
        value.major.map_or(Cell::Null, Cell::from),
        value.minor.map_or(Cell::Null, Cell::from),
        value.as_float.map_or(Cell::Null, Cell::from),
    ]
}

/// The query for a term's id.
pub(in crate::sql) fn find(syntax: &dyn Syntax, term: TermRef<'_>) -> String {
    let (kind, text) = kind_and_text(term);
    let text = syntax.text(&text.text());
    let TermRef::Literal(literal) = term else {
        return format!("SELECT id FROM rdf_resource WHERE iri = {text} AND kind = {}", kind as u8);
    };
    let rest = match language(literal).as_str() {
        "" => format!("datatype = {}", syntax.text(literal.datatype().as_str())),
        language => format!("language = {}", syntax.text(language)),
    };
    format!("SELECT id FROM rdf_value WHERE lexical = {text} AND {rest}")
}

/// The term with this kind, text, datatype and language; nothing if the kind is NULL.
pub(in crate::sql) fn term(cells: &[Cell<'_>]) -> Result<Option<Term>, SqlError> {
    let text = |at: usize| cells.get(at).map(Cell::text).unwrap_or_default();
    let Some(kind) = cells.first().and_then(Cell::integer) else { return Ok(None) };
    let kinds = [Kind::Iri, Kind::BlankNode, Kind::Literal, Kind::Triple];
    let term = match kinds.into_iter().find(|&known| known as i64 == kind) {
        Some(Kind::Iri) => NamedNode::new(text(1)).ok().map(Term::from),
        Some(Kind::BlankNode) => BlankNode::new(text(1)).ok().map(Term::from),
        Some(Kind::Literal) => literal(&text(1), &text(2), &text(3)).map(Term::from),
        Some(Kind::Triple) => text(1).parse().ok().filter(Term::is_triple),
        None => None,
    };
    let damaged = || SqlError::Damaged(format!("{:?} is not a term of kind {kind}", text(1)));
    term.map(Some).ok_or_else(damaged)
}

fn literal(lexical: &str, datatype: &str, language: &str) -> Option<Literal> {
    let (tag, direction) = match language.split_once("--") {
        Some((tag, "ltr")) => (tag, BaseDirection::Ltr),
        Some((tag, "rtl")) => (tag, BaseDirection::Rtl),
        _ if language.is_empty() => {
            return Some(Literal::new_typed_literal(lexical, NamedNode::new(datatype).ok()?));
        }
        _ => return Literal::new_language_tagged_literal(lexical, language).ok(),
    };
    Literal::new_directional_language_tagged_literal(lexical, tag, direction).ok()
}
