//! Questions about names, about one resource, and about the whole.

use rayon::prelude::*;

use super::{AskError, Naming, Scope};
use crate::Source;
use crate::answer::{Description, Info, Legend, Matches, NodeConnector, Statements, Status};
use crate::names::{Names, Wanted};
use crate::source::Content;
use crate::store::{Pattern, Roles, Statement, Store};
use crate::structure::{Model, Structure};
use crate::terrain::RdfTerrain;
use crate::terrain::general::lookup as general;

impl Source {
    /// At most `limit` resources whose label or IRI is like `text`, best first.
    pub fn find(&self, text: &str, limit: usize, naming: &Naming) -> Result<Matches, AskError> {
        if let Content::General(hif) = &self.content {
            return Ok(general::find(hif, text, limit));
        }
        let names = Names { store: self.store()?, naming };
        let found = names.nearest(text, Roles::all());
        Ok(Matches {
            status: if found.is_empty() { Status::None } else { Status::Found },
            count: found.len(),
            matches: found.into_iter().take(limit).map(|id| names.resource(id)).collect(),
        })
    }

    /// One resource with its connectors, and at most `limit` of its statements in each place.
    pub fn show(&self, name: &str, limit: usize, naming: &Naming) -> Result<Description, AskError> {
        if let Content::General(hif) = &self.content {
            return general::show(hif, name, limit);
        }
        let (store, scope) = (self.store()?, Scope::default().naming(naming.clone()));
        let (walk, mut notes, mut labels) =
            (RdfTerrain::new(store, &scope)?, Vec::new(), Legend::default());
        let id = walk.names().resolve(name, Wanted::Anything, &mut notes)?;
        let mut mention = |stop| labels.mention(&walk, stop);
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
        let resource = walk.names().resource(id);
        Ok(Description {
            resource,
            as_subject,
            as_object,
            as_predicate,
            inferred,
            annotated: super::annotated::around(&walk, id, limit, &mut labels),
            hyperedges: Vec::new(),
            graph_edges: Vec::new(),
            node_connectors,
            labels,
            notes,
        })
    }

    /// The sizes of H, G and C. Counting the connectors takes a pass over the terms.
    pub fn info(&self) -> Info {
        match &self.content {
            Content::Rdf(store) => Structure::of(store).info(),
            Content::General(hif) => general::info(hif),
        }
    }

    /// Like [`info`](Self::info), with the size in each classic model too.
    pub fn info_with_models(&self) -> Result<Info, AskError> {
        let structure = self.structure().map_err(|_| AskError::NeedsRdf("--models"))?;
        let models = Model::ALL.par_iter().map(|&model| structure.size_as(model)).collect();
        Ok(Info { models, ..self.info() })
    }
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
