//! A question's filters, as ids.

use foldhash::HashSet;

use super::costs::Costs;
use crate::ask::{AskError, Scope};
use crate::names::{Names, Wanted};
use crate::store::{Matches, Pattern, Roles, Statement, Statements, Store, TermId, Triple};
use crate::terrain::Property;

/// A store under one [`Scope`].
pub(crate) struct RdfTerrain<'a> {
    pub(super) store: &'a Store,
    pub(super) scope: &'a Scope,
    /// The statements that are walked besides the asserted ones.
    pub(super) inferred: Option<&'a Statements>,
    pub(super) filters: Filters,
    pub(super) costs: Costs,
    /// On the names that the scope gives.
    pub(super) notes: Vec<String>,
}

#[derive(Default)]
pub(super) struct Filters {
    /// If there are any, the only predicates.
    via: HashSet<TermId>,
    /// Stops that no path may pass, and predicates that it may not use.
    avoided: HashSet<TermId>,
    /// If there are any, the only graphs.
    graphs: Vec<Option<TermId>>,
}

impl<'a> RdfTerrain<'a> {
    pub(crate) fn new(store: &'a Store, scope: &'a Scope) -> Result<Self, AskError> {
        let (names, mut notes) = (Names { store, naming: &scope.naming }, Vec::new());
        let inferred = scope
            .inferred
            .then(|| store.inferred().ok_or(AskError::NothingInferred))
            .transpose()?;
        let filters = Filters::new(names, scope, &mut notes)?;
        let costs = Costs::new(names, scope, &filters, &mut notes)?;
        Ok(Self { store, scope, inferred, filters, costs, notes })
    }

    /// The asserted statements that match, and then any inferred ones that are walked.
    #[inline]
    pub(super) fn matching(&self, pattern: Pattern) -> impl Iterator<Item = Matches<'a>> {
        let inferred = self.inferred.into_iter().map(move |it| it.matching(pattern).into());
        std::iter::once(self.store.matching(pattern)).chain(inferred)
    }

    /// Leaves out the statements of all other properties, so that a search jumps over them.
    pub(crate) fn keep_to(&mut self, properties: &[Property]) {
        let ids = properties.iter().map(|property| TermId(property.0));
        let kept: HashSet<_> = ids.filter(|&id| self.filters.allow_predicate(id)).collect();
        if !kept.is_empty() {
            self.filters.via = kept;
        }
    }

    pub(crate) fn avoids(&self, id: TermId) -> bool {
        !self.filters.allow_stop(id)
    }

    pub(super) fn missing_weight(&self, triple: Triple) -> AskError {
        AskError::MissingWeight { statement: self.store.texts(triple).join(" ") }
    }

    pub(crate) fn names(&self) -> Names<'a> {
        Names { store: self.store, naming: &self.scope.naming }
    }
}

impl Filters {
    fn new(names: Names<'_>, scope: &Scope, notes: &mut Vec<String>) -> Result<Self, AskError> {
        let (store, mut filters) = (names.store, Self::default());
        for name in &scope.via {
            let property = names.resolve(name, Wanted::Property, notes)?;
            filters.via.extend(store.below(property, store.known().sub_property_of));
        }
        for name in &scope.avoid {
            filters.avoid(store, scope, names.resolve(name, Wanted::Anything, notes)?);
        }
        for name in &scope.graphs {
            let is_default = name.eq_ignore_ascii_case("default");
            let graph = (!is_default).then(|| names.resolve(name, Wanted::Graph, notes));
            filters.graphs.push(graph.transpose()?);
        }
        Ok(filters)
    }

    /// A property stands for its subproperties too, and a class for its subclasses and for the
    /// instances of them all.
    fn avoid(&mut self, store: &Store, scope: &Scope, id: TermId) {
        let (known, inferred) = (store.known(), store.inferred().filter(|_| scope.inferred));
        self.avoided.extend(store.below(id, known.sub_property_of));
        if store.roles(id).contains(Roles::CLASS) {
            for class in store.below(id, known.sub_class_of) {
                self.avoided.extend(store.instances(class, inferred).chain([class]));
            }
        }
    }

    pub(super) fn are_off(&self) -> bool {
        self.via.is_empty() && self.avoided.is_empty() && self.graphs.is_empty()
    }

    #[inline]
    pub(super) fn allow_stop(&self, id: TermId) -> bool {
        !self.avoided.contains(&id)
    }

    #[inline]
    pub(super) fn allow_predicate(&self, id: TermId) -> bool {
        (self.via.is_empty() || self.via.contains(&id)) && !self.avoided.contains(&id)
    }

    pub(super) fn allow_all_graphs(&self) -> bool {
        self.graphs.is_empty()
    }

    #[inline]
    pub(super) fn allow_graph_of(&self, statement: Statement) -> bool {
        self.graphs.is_empty() || self.graphs.contains(&statement.graph)
    }
}
