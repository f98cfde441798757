//! The operations of an update.

use oxiri::Iri;
use oxrdf::NamedNode;
use spargebra::algebra::GraphPattern;
use spargebra::term::{GraphNamePattern, NamedNodePattern};
use spargebra::{GraphUpdateOperation, SparqlParser};

use super::tokens::Token;
use super::{Reader, Request, Surroundings, with_stack};
use crate::sparql::SparqlError;

pub(crate) enum Operation {
    Standard(GraphUpdateOperation, Option<Iri<String>>),
    Transfer(Transfer),
}

/// `ADD`, `COPY` or `MOVE`. The parser turns these into `DROP` and `INSERT`, which would copy
/// inferred statements too, and would wipe the target for a mistyped source.
pub(crate) struct Transfer {
    /// `None` is the default graph.
    pub(crate) from: Option<NamedNode>,
    pub(crate) to: Option<NamedNode>,
    pub(crate) clears_target: bool,
    pub(crate) clears_source: bool,
    pub(crate) silent: bool,
}

/// Like [`with_query`](super::with_query), for an update.
pub(crate) fn with_update<T>(
    text: &str,
    surroundings: Surroundings<'_>,
    work: impl FnOnce(Vec<Operation>) -> T,
) -> Result<T, SparqlError> {
    let mut reader = Reader::new(text, surroundings, Request::Update)?;
    let words = reader.survey.outer_words.clone();
    let is_transfer = |word: &Token<'_>| ["ADD", "COPY", "MOVE"].iter().any(|it| word.is(it));
    let declares = |word: &Token<'_>| ["PREFIX", "BASE", "VERSION"].iter().any(|it| word.is(it));

    // The parser takes declarations only at the start. It then gets one operation at a time.
    let mut ends = std::mem::take(&mut reader.survey.ends);
    let is_late = |word: &Token<'_>| ends.first().is_some_and(|&end| word.start >= end);
    if !words.iter().any(|word| is_transfer(word) || (declares(word) && is_late(word))) {
        ends.clear();
    }
    with_stack(reader.survey.stack_bytes(), || {
        let (mut operations, mut start) = (Vec::new(), 0);
        for end in ends.into_iter().chain([text.len()]) {
            let update = reader.parse(start..end, SparqlParser::parse_update)?;
            let place = |offset| words.partition_point(|word| word.start < offset);
            let words = &words[place(start)..place(end)];
            if words.iter().any(is_transfer) {
                let silent = words.iter().any(|word| word.is("SILENT"));
                operations.extend(transfer(&update.operations, silent).map(Operation::Transfer));
            } else {
                let standard = |it| Operation::Standard(it, update.base_iri.clone());
                operations.extend(update.operations.into_iter().map(standard));
            }
            start = end;
        }
        Ok(work(operations))
    })
}

/// Reads the transfer back from what the parser made of it: nothing, if it is to the same graph.
fn transfer(parsed: &[GraphUpdateOperation], silent: bool) -> Option<Transfer> {
    parsed.iter().find_map(|operation| {
        let GraphUpdateOperation::DeleteInsert { insert, pattern, .. } = operation else {
            return None;
        };
        let from = match &**pattern {
            GraphPattern::Graph { name: NamedNodePattern::NamedNode(name), .. } => {
                Some(name.clone())
            }
            _ => None,
        };
        let to = match &insert.first()?.graph_name {
            GraphNamePattern::NamedNode(name) => Some(name.clone()),
            _ => None,
        };
        let (clears_target, clears_source) = (parsed.len() > 1, parsed.len() > 2);
        Some(Transfer { from, to, clears_target, clears_source, silent })
    })
}
