//! The graphs that a query sees, and the statements in them that match a pattern.

use std::sync::OnceLock;

use oxrdf::NamedNode;
use spargebra::algebra::QueryDataset;

use super::syntax::absolute;
use super::{SparqlError, SparqlOptions};
use crate::store::{Matches, Pattern, Roles, Statement, Store, TermId, Triple};

/// The graph that patterns are matched against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Active {
    Default,
    Named(TermId),
    /// Every named graph, with a triple once for each that has it.
    EachNamed,
}

pub(super) struct Dataset<'a> {
    pub(super) store: &'a Store,
    default: DefaultGraph,
    /// In order. `None` is all that the store has.
    named: Option<Vec<TermId>>,
    all_named: OnceLock<Vec<TermId>>,
}

enum DefaultGraph {
    Unnamed,
    Union,
    /// In order.
    Merged(Vec<TermId>),
}

impl<'a> Dataset<'a> {
    /// `clauses` are the text's own `FROM` or `USING`, which the options override.
    pub(super) fn new(
        store: &'a Store,
        clauses: Option<&QueryDataset>,
        options: &SparqlOptions,
    ) -> Result<Self, SparqlError> {
        let iris = |iris: &[String]| -> Result<Vec<NamedNode>, SparqlError> {
            iris.iter().map(|iri| Ok(absolute(iri)?.into())).collect()
        };
        let (default, named) = (iris(&options.default_graphs)?, iris(&options.named_graphs)?);
        let given = QueryDataset { default, named: Some(named) };
        let clauses = if options.names_graphs() { Some(&given) } else { clauses };

        let ids = |names: &Vec<NamedNode>| {
            let mut ids: Vec<_> = names.iter().filter_map(|it| store.id(&it.to_string())).collect();
            ids.retain(|&id| store.roles(id).contains(Roles::GRAPH_NAME));
            ids.sort_unstable();
            ids.dedup();
            ids
        };
        let default = match clauses {
            Some(clauses) => DefaultGraph::Merged(ids(&clauses.default)),
            None if options.union => DefaultGraph::Union,
            None => DefaultGraph::Unnamed,
        };
        let named = clauses.and_then(|clauses| clauses.named.as_ref()).map(ids);
        Ok(Self { store, default, named, all_named: OnceLock::new() })
    }

    pub(super) fn has_named(&self, id: TermId) -> bool {
        match &self.named {
            Some(named) => named.binary_search(&id).is_ok(),
            None => self.store.roles(id).contains(Roles::GRAPH_NAME),
        }
    }

    pub(super) fn named(&self) -> &[TermId] {
        let all = || self.store.ids().filter(|&id| self.has_named(id)).collect();
        self.named.as_ref().unwrap_or_else(|| self.all_named.get_or_init(all))
    }

    /// How many asserted statements the default graph lacks only because they are in named graphs.
    pub(super) fn unseen(&self) -> usize {
        if matches!(self.default, DefaultGraph::Unnamed) { self.store.in_named_graphs() } else { 0 }
    }

    #[inline]
    pub(super) fn matching(&self, graph: Active, given: [Option<TermId>; 3]) -> Found<'_> {
        let [subject, predicate, object] = given;
        let (only, keep) = match (graph, &self.default) {
            (Active::Named(id), _) => (Some(Some(id)), Keep::All),
            (Active::EachNamed, _) => (None, Keep::Named(self.named.as_deref())),
            (_, DefaultGraph::Unnamed) => (Some(None), Keep::All),
            (_, DefaultGraph::Union) => (None, Keep::Once(None, None)),
            (_, DefaultGraph::Merged(graphs)) => match graphs[..] {
                [id] => (Some(Some(id)), Keep::All),
                _ => (None, Keep::Once(Some(graphs), None)),
            },
        };
        let pattern = Pattern { subject, predicate, object, graph: only };
        let is_own_default =
            graph == Active::Default && !matches!(self.default, DefaultGraph::Merged(_));
        let inferred = self.store.inferred().filter(|_| is_own_default);
        let inferred = inferred.map(|it| it.matching(Pattern { graph: None, ..pattern }).into());
        Found { asserted: self.store.matching(pattern), inferred, keep }
    }
}

/// The statements of the active graph that match a pattern.
#[derive(Clone)]
pub(super) struct Found<'a> {
    asserted: Matches<'a>,
    inferred: Option<Matches<'a>>,
    keep: Keep<'a>,
}

#[derive(Clone)]
enum Keep<'a> {
    All,
    /// Those of the named graphs, or of the listed ones.
    Named(Option<&'a [TermId]>),
    /// Those of all graphs or of the listed ones, unless they repeat the last triple.
    Once(Option<&'a [TermId]>, Option<Triple>),
}

impl Found<'_> {
    /// How many are left, at most.
    #[inline]
    pub(super) fn bound(&self) -> u64 {
        (self.asserted.bound() + self.inferred.as_ref().map_or(0, Matches::bound)) as u64
    }
}

impl Iterator for Found<'_> {
    type Item = Statement;

    #[inline]
    fn next(&mut self) -> Option<Statement> {
        let is_in = |graphs: Option<&[TermId]>, it: &Statement| {
            graphs.is_none_or(|all| it.graph.is_some_and(|id| all.binary_search(&id).is_ok()))
        };
        let asserted = match &mut self.keep {
            Keep::All => self.asserted.next(),
            Keep::Named(graphs) => {
                self.asserted.find(|it| it.graph.is_some() && is_in(*graphs, it))
            }
            Keep::Once(graphs, last) => (self.asserted)
                .find(|it| is_in(*graphs, it) && last.replace(it.triple) != Some(it.triple)),
        };
        asserted.or_else(|| self.inferred.as_mut()?.next())
    }
}
