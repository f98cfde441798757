//! A term in an expression, as the SQL for each of its parts.
//!
//! An error of SPARQL is a NULL of SQL: the two go through `AND`, `OR` and `NOT` alike, and neither
//! passes a filter.

use oxrdf::vocab::xsd;
use oxrdf::{Term, TermRef};

use crate::sql::database::Syntax;
use crate::sql::triples::layout::{self, Kind};
use crate::sql::triples::value::{Family, Value};

/// A NULL that every database takes for a truth value.
pub(super) const ERROR: &str = "(1 = NULL)";

/// What is known of a term before the query runs.
#[derive(Clone)]
pub(super) enum Known {
    /// Nothing. It is in the database, under this id.
    Stored(String),
    Constant(Term, Option<Family>),
    /// It is computed, and is a string unless it is an error.
    String,
    /// It is computed, and is an IRI unless it is an error.
    Iri,
}

/// `kind` and `text` are NULL for an error. The other parts are NULL unless it is a literal.
#[derive(Clone)]
pub(super) struct Operand {
    pub(super) known: Known,
    pub(super) kind: String,
    pub(super) text: String,
    pub(super) datatype: String,
    pub(super) language: String,
    pub(super) family: String,
    pub(super) major: String,
    pub(super) minor: String,
    pub(super) as_float: String,
}

impl Operand {
    /// The term with an id, given how to read a column of its row in each table.
    pub(super) fn stored(
        id: &str,
        resource: impl Fn(&str) -> String,
        value: impl Fn(&str) -> String,
    ) -> Self {
        let literal = Kind::Literal as u8;
        Self {
            known: Known::Stored(id.into()),
            kind: format!(
                "CASE WHEN {} IS NULL THEN {} ELSE {literal} END",
                value("id"),
                resource("kind")
            ),
            text: format!("COALESCE({}, {})", value("lexical"), resource("iri")),
            datatype: value("datatype"),
            language: value("language"),
            family: value("family"),
            major: value("sort_major"),
            minor: value("sort_minor"),
            as_float: value("sort_float"),
        }
    }

    pub(super) fn constant(syntax: &dyn Syntax, term: TermRef<'_>) -> Self {
        let (kind, text) = layout::kind_and_text(term);
        let known = Known::Constant(term.into_owned(), None);
        let resource = Self::resource(known, (kind as u8).to_string(), syntax.text(&text.text()));
        let TermRef::Literal(literal) = term else { return resource };
        let value = Value::of(literal);
        let number = |part: Option<i64>| part.map_or("NULL".into(), |part| part.to_string());
        Self {
            known: Known::Constant(term.into_owned(), Some(value.family)),
            datatype: syntax.text(literal.datatype().as_str()),
            language: syntax.text(&layout::language(literal)),
            family: (value.family as u8).to_string(),
            major: number(value.major),
            minor: value.minor.map_or("NULL".into(), |minor| syntax.text(&minor)),
            as_float: number(value.as_float),
            ..resource
        }
    }

    /// The IRI `text`, which is NULL for an error.
    pub(super) fn iri(text: String) -> Self {
        Self::resource(Known::Iri, unless_null(&text, Kind::Iri as u8), text)
    }

    /// The string `text`, which is NULL for an error.
    pub(super) fn string(syntax: &dyn Syntax, text: String) -> Self {
        Self {
            datatype: unless_null(&text, syntax.text(xsd::STRING.as_str())),
            language: unless_null(&text, "''"),
            family: unless_null(&text, Family::Plain as u8),
            ..Self::resource(Known::String, unless_null(&text, Kind::Literal as u8), text)
        }
    }

    fn resource(known: Known, kind: String, text: String) -> Self {
        let null = || "NULL".to_owned();
        Self {
            known,
            kind,
            text,
            datatype: null(),
            language: null(),
            family: null(),
            major: null(),
            minor: null(),
            as_float: null(),
        }
    }

    /// The condition that it is a literal of one of these families; nothing if it never is.
    pub(super) fn is(&self, families: &[Family]) -> Option<String> {
        match &self.known {
            Known::Stored(_) => {
                let codes: Vec<_> = families.iter().map(|&f| (f as u8).to_string()).collect();
                Some(format!("{} IN ({})", self.family, codes.join(", ")))
            }
            Known::Constant(_, family) => {
                families.contains(family.as_ref()?).then(|| "TRUE".into())
            }
            Known::String if families.contains(&Family::Plain) => {
                Some(format!("{} IS NOT NULL", self.text))
            }
            Known::String | Known::Iri => None,
        }
    }

    /// The condition that it is an error; nothing if it never is.
    pub(super) fn is_error(&self) -> Option<String> {
        match &self.known {
            Known::Stored(id) => Some(format!("{id} IS NULL")),
            Known::Constant(..) => None,
            Known::String | Known::Iri => Some(format!("{} IS NULL", self.text)),
        }
    }
}

fn unless_null(test: &str, result: impl std::fmt::Display) -> String {
    format!("CASE WHEN {test} IS NOT NULL THEN {result} END")
}

/// The condition that both hold; nothing if one never does.
pub(super) fn both(a: Option<String>, b: Option<String>) -> Option<String> {
    Some(match (a?, b?) {
        (only, always) | (always, only) if always == "TRUE" => only,
        (a, b) => format!("{a} AND {b}"),
    })
}

/// The truth value of the first arm whose condition holds, and otherwise an error.
pub(super) fn case(arms: impl IntoIterator<Item = (Option<String>, String)>) -> String {
    let mut sql = String::new();
    for (condition, result) in arms {
        match condition.as_deref() {
            Some("TRUE") if sql.is_empty() => return format!("({result})"),
            Some("TRUE") => return format!("CASE{sql} ELSE {result} END"),
            Some(condition) => sql += &format!(" WHEN {condition} THEN {result}"),
            None => {}
        }
    }
    if sql.is_empty() { ERROR.into() } else { format!("CASE{sql} END") }
}
