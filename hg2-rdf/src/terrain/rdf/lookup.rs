//! Questions about names, and about one resource.

use super::{RdfTerrain, annotated};
use crate::answer::{Description, Legend, Matches, NodeConnector, Statements, Status};
use crate::ask::{AskError, Scope};
use crate::names::{Names, Wanted};
use crate::store::{Pattern, Roles, Statement, Store};
use crate::structure::Structure;

pub(crate) fn find(names: Names<'_>, text: &str, limit: usize) -> Matches {
    let found = names.nearest(text, Roles::all());
    Matches {
        status: if found.is_empty() { Status::None } else { Status::Found },
        count: found.len(),
        matches: found.into_iter().take(limit).map(|id| names.resource(id)).collect(),
    }
}

pub(crate) fn show(names: Names<'_>, name: &str, limit: usize) -> Result<Description, AskError> {
    let (store, scope) = (names.store, Scope::default().naming(names.naming.clone()));
    let (terrain, mut notes, mut labels) =
        (RdfTerrain::new(store, &scope)?, Vec::new(), Legend::default());
    let id = names.resolve(name, Wanted::Anything, &mut notes)?;
    let mut mention = |stop| labels.mention(&terrain, stop);
    mention(id.into());

    let mut list = |pattern| {
        let mut statements = Vec::new();
        for statement in sample(store, pattern, limit) {
            let terms = statement.triple.terms().into_iter().chain(statement.graph);
            statements.push(terms.map(|id| mention(id.into())).collect());
        }
        Statements { count: store.matching(pattern).bound(), statements }
    };
    let [as_subject, as_object, as_predicate] =
        [Pattern::subject, Pattern::object, Pattern::predicate]
            .map(|at| list(at(Pattern::ANY, id)));
    let inferred = store.inferred().map(|inferred| {
        let rows = inferred.matching(Pattern::ANY.subject(id));
        let spell = |it: Statement| it.triple.terms().map(|id| mention(id.into())).into();
        Statements { count: rows.bound(), statements: rows.take(limit).map(spell).collect() }
    });
    let node_connectors = (Structure::of(store).connectors_of(id.into()))
        .map(|it| NodeConnector { kind: it.kind, to: mention(it.to) })
        .collect();
    let resource = names.resource(id);
    Ok(Description {
        resource,
        as_subject,
        as_object,
        as_predicate,
        inferred,
        annotated: annotated::around(&terrain, id, limit, &mut labels),
        hyperedges: Vec::new(),
        graph_edges: Vec::new(),
        node_connectors,
        labels,
        notes,
    })
}

/// At most `limit` matches. If there are more, each predicate gets a share, so that a thousand
/// statements of one do not hide the others.
fn sample(store: &Store, pattern: Pattern, limit: usize) -> Vec<Statement> {
    let mut matches = store.matching(pattern);
    if matches.bound() <= limit || pattern.predicate.is_some() {
        return matches.take(limit).collect();
    }
    let mut runs = Vec::new();
    while let Some(first) = matches.next() {
        let run = store.matching(pattern.predicate(first.triple.predicate));
        if runs.last().is_none_or(|(last, _)| *last != first.triple.predicate) {
            runs.push((first.triple.predicate, run));
        }
        matches.skip_predicate();
    }
    let mut taken = Vec::new();
    while taken.len() < limit && !runs.is_empty() {
        runs.retain_mut(|(_, run)| run.next().map(|statement| taken.push(statement)).is_some());
    }
    taken.truncate(limit);
    taken.sort_by_key(|statement| store.order_of(statement.triple.predicate));
    taken
}
