//! A caller's quad as a statement of the store.

use oxrdf::{GraphNameRef, QuadRef};

use super::UpdateError;
use crate::store::{Statement, TermId, Triple};

/// `id` is given the text of each term. It is `None` if one of them has no id.
pub(crate) fn statement(
    quad: QuadRef<'_>,
    mut id: impl FnMut(String) -> Option<TermId>,
) -> Option<Statement> {
    let [s, p, o] = [quad.subject.to_string(), quad.predicate.to_string(), quad.object.to_string()];
    let triple = Triple::new(id(s)?, id(p)?, id(o)?);
    let graph = match quad.graph_name {
        GraphNameRef::DefaultGraph => None,
        name => Some(id(name.to_string())?),
    };
    Some(Statement { triple, graph })
}

/// oxrdf lets a term be built unchecked, and the store holds only what reads back as itself.
pub(super) fn check(quad: QuadRef<'_>) -> Result<(), UpdateError> {
    let line = format!("{quad} .");
    let problem = match oxttl::NQuadsParser::new().for_slice(&line).next() {
        Some(Ok(read)) if read.as_ref() == quad => return Ok(()),
        Some(Err(error)) => error.message().into(),
        _ => "a term is not in its canonical form".into(),
    };
    Err(UpdateError::Invalid { statement: quad.to_string(), problem })
}
