//! What to call the blank nodes that OWL builds its classes from, and SHACL its shapes.

use super::Names;
use crate::store::TermId;
use crate::term::vocabulary::{owl, rdf};

/// How deep an expression is spelled out, and how many members of a list.
const DEPTH: usize = 3;
const MEMBERS: usize = 6;

const RESTRICTIONS: [(&str, &str); 9] = [
    (owl!("someValuesFrom"), "some"),
    (owl!("allValuesFrom"), "only"),
    (owl!("hasValue"), "value"),
    (owl!("cardinality"), "exactly"),
    (owl!("qualifiedCardinality"), "exactly"),
    (owl!("minCardinality"), "min"),
    (owl!("minQualifiedCardinality"), "min"),
    (owl!("maxCardinality"), "max"),
    (owl!("maxQualifiedCardinality"), "max"),
];

impl Names<'_> {
    /// A list or a class expression, much as the Manchester syntax writes it.
    pub(crate) fn expression(self, id: TermId, text: &str) -> Option<String> {
        text.starts_with("_:").then(|| expression(self, id, DEPTH))?
    }
}

fn expression(names: Names<'_>, id: TermId, depth: usize) -> Option<String> {
    let store = names.store;
    let value = |id, property| store.objects(id, store.id(property)?).next();
    let part = |id| {
        let text = store.text(id);
        let inner =
            || (depth > 1 && text.starts_with("_:")).then(|| expression(names, id, depth - 1))?;
        names.label(id).or_else(inner).unwrap_or_else(|| names.opaque(id, &text))
    };
    let list = |head, separator| {
        let cells = std::iter::successors(Some(head), |&cell| value(cell, rdf!("rest")));
        let members = cells.map_while(|cell| value(cell, rdf!("first"))).take(MEMBERS + 1);
        let spell = |(at, id)| if at < MEMBERS { part(id) } else { "…".into() };
        format!("({})", members.enumerate().map(spell).collect::<Vec<_>>().join(separator))
    };
    let restriction = |property| {
        let (word, filler) = RESTRICTIONS.iter().find_map(|it| Some((it.1, value(id, it.0)?)))?;
        let filler = part(filler);
        let filler = if word == "value" { &filler } else { filler.trim_matches('"') };
        let class = value(id, owl!("onClass")).or_else(|| value(id, owl!("onDataRange")));
        let class = class.map(|class| format!(" {}", part(class))).unwrap_or_default();
        Some(format!("({} {word} {filler}{class})", part(property)))
    };
    let combination = |(kind, separator)| Some(list(value(id, kind)?, separator));
    let prefixed = |(kind, word)| Some(format!("({word} {})", part(value(id, kind)?)));

    let combinations = [(owl!("intersectionOf"), " and "), (owl!("unionOf"), " or ")];
    let prefixes = [
        (owl!("complementOf"), "not"),
        (owl!("inverseOf"), "inverse"),
        ("<http://www.w3.org/ns/shacl#path>", "values of"),
    ];
    (value(id, owl!("onProperty")).and_then(restriction))
        .or_else(|| combinations.into_iter().find_map(combination))
        .or_else(|| prefixes.into_iter().find_map(prefixed))
        .or_else(|| value(id, rdf!("first")).map(|_| list(id, ", ")))
}
