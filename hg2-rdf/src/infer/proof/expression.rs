//! What to call the blank nodes that OWL builds its classes from. A proof is full of them.

use crate::names::Names;
use crate::store::TermId;
use crate::term::vocabulary::{owl, rdf};

/// How deep an expression is spelled out, and how many members of a list.
const DEPTH: usize = 3;
const MEMBERS: usize = 6;

/// A list or a class expression, much as the Manchester syntax writes it.
pub(super) fn spelled(names: Names<'_>, id: TermId) -> Option<String> {
    expression(names, id, DEPTH)
}

fn expression(names: Names<'_>, id: TermId, depth: usize) -> Option<String> {
    let store = names.store;
    if depth == 0 || !store.text(id).starts_with("_:") || names.label(id).is_some() {
        return None;
    }
    let value = |id, property| store.objects(id, store.id(property)?).next();
    let part = |id| expression(names, id, depth - 1).unwrap_or_else(|| names.display(id));
    let list = |head, separator| {
        let cells = std::iter::successors(Some(head), |&cell| value(cell, rdf!("rest")));
        let members = cells.map_while(|cell| value(cell, rdf!("first"))).take(MEMBERS + 1);
        let spell = |(at, id)| if at < MEMBERS { part(id) } else { "…".into() };
        format!("({})", members.enumerate().map(spell).collect::<Vec<_>>().join(separator))
    };
    let restriction = |(kind, word)| {
        let (property, filler) = (value(id, owl!("onProperty"))?, value(id, kind)?);
        Some(format!("({} {word} {})", part(property), part(filler)))
    };
    let combination = |(kind, separator)| Some(list(value(id, kind)?, separator));
    let prefixed = |(kind, word)| Some(format!("({word} {})", part(value(id, kind)?)));

    let restrictions = [
        (owl!("someValuesFrom"), "some"),
        (owl!("allValuesFrom"), "only"),
        (owl!("hasValue"), "value"),
    ];
    let combinations = [(owl!("intersectionOf"), " and "), (owl!("unionOf"), " or ")];
    let prefixes = [(owl!("complementOf"), "not"), (owl!("inverseOf"), "inverse")];
    (restrictions.into_iter().find_map(restriction))
        .or_else(|| combinations.into_iter().find_map(combination))
        .or_else(|| prefixes.into_iter().find_map(prefixed))
        .or_else(|| value(id, rdf!("first")).map(|_| list(id, ", ")))
}
