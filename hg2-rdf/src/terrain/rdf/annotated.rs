//! The statements around one resource that something is said about.

use foldhash::HashSet;

use super::RdfTerrain;
use crate::answer::{Annotated, Legend};
use crate::store::{Pattern, Reification, Store, TermId, Triple};

/// At most `limit` of them: those that `id` reifies, and then those that it is an end of.
pub(super) fn around(
    terrain: &RdfTerrain<'_>,
    id: TermId,
    limit: usize,
    legend: &mut Legend,
) -> Vec<Annotated> {
    let names = terrain.names();
    let (store, reification) = (names.store, Reification::of(names.store));
    if !reification.is_used() {
        return Vec::new();
    }
    let incoming = store.triples(Pattern::ANY.object(id)).map(|triple| store.texts(triple));
    let candidates = reification.quoted_by(id).chain(reification.quoting(id)).chain(incoming);

    let (mut found, mut seen) = (Vec::new(), HashSet::default());
    for statement in candidates {
        let reifiers = reification.reifiers(&statement);
        if found.len() == limit {
            break;
        } else if reifiers.is_empty() || !seen.insert(statement.clone()) {
            continue;
        }
        for term in &statement {
            match store.id(term) {
                Some(id) => drop(legend.mention(terrain, id.into())),
                None => legend.rename(term, names.spelled(term)),
            }
        }
        let mention = &mut |stop| legend.mention(terrain, stop);
        let annotations = reification.annotations(&reifiers, mention);
        found.push(Annotated { asserted: is_asserted(store, &statement), statement, annotations });
    }
    found
}

fn is_asserted(store: &Store, statement: &[String; 3]) -> bool {
    match statement.each_ref().map(|term| store.id(term)) {
        [Some(s), Some(p), Some(o)] => store.contains(Triple::new(s, p, o)),
        _ => false,
    }
}
