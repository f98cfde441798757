//! A short cut to a stop's neighbours in both layers, where nothing is filtered or weighted.
//!
//! `auto` comes here whenever the data has no path, and such a search crosses the largest classes.
//! The data's neighbours are the store's links, and all the statements of one predicate lead to the
//! same property, so most statements need not be read.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::Stop;

use super::view::RdfView;
use crate::store::{Pattern, Roles, Statement, TermId, Triple};

const EDGE_CONNECTOR: f64 = 2.0;

/// What a stop's own statements lead to.
#[derive(Clone, Copy)]
pub(super) enum Next {
    /// By a step of cost 1.
    Neighbour(TermId),
    /// By an edge connector.
    Property(TermId),
}

impl RdfView<'_> {
    #[inline]
    pub(super) fn neighbours_in_both(
        &self,
        id: TermId,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if self.is_barred(id) {
            return Continue(());
        }
        self.next_to(id, |next| match next {
            Next::Neighbour(to) => visit(to.into(), 1.0),
            Next::Property(to) => visit(to.into(), EDGE_CONNECTOR),
        })?;
        if self.store.roles(id).contains(Roles::PROPERTY) {
            self.members(id, |member| visit(member.into(), EDGE_CONNECTOR))?;
        }
        Continue(())
    }

    /// The work of that. A loop counts in no degree, yet has a connector, so no stop is a dead end.
    #[inline]
    pub(super) fn fan_in_both(&self, id: TermId) -> usize {
        2 * (1 + self.store.traffic(id) as usize)
    }

    /// Visits all the neighbours of a passable stop but its [`members`](Self::members).
    #[inline]
    pub(super) fn next_to(
        &self,
        id: TermId,
        mut visit: impl FnMut(Next) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (store, known) = (self.store, self.store.known());
        store.links(id).try_for_each(|to| visit(Next::Neighbour(to)))?;
        for pattern in [Pattern::ANY.subject(id), Pattern::ANY.object(id)] {
            let mut matches = store.matching(pattern);
            while let Some(Statement { triple, .. }) = matches.next() {
                let Triple { subject, predicate, object } = triple;
                if known.is_schema_predicate(predicate) {
                    let other = if subject == id { object } else { subject };
                    let is_walked = predicate != known.rdf_type
                        || !store.roles(subject).is_graph_node()
                        || self.may_be_type_of_graph_node(object);
                    if is_walked && !self.is_barred(other) {
                        visit(Next::Neighbour(other))?;
                    }
                } else if self.is_barred(predicate) {
                    matches.skip_predicate();
                } else if !store.roles(object).is_literal() {
                    visit(Next::Property(predicate))?;
                    matches.skip_predicate();
                }
            }
        }
        Continue(())
    }

    /// Visits the stops that have an edge connector to a passable property.
    #[inline]
    pub(super) fn members(
        &self,
        property: TermId,
        mut visit: impl FnMut(TermId) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let offer = |ends @ [_, object]: [TermId; 2]| {
            if self.store.roles(object).is_literal() {
                return Continue(());
            }
            ends.into_iter().filter(|&end| !self.is_barred(end)).try_for_each(&mut visit)
        };
        match self.store.pairs(property, TermId(0)) {
            Some(mut pairs) => pairs.try_for_each(offer),
            None => (self.store.triples(Pattern::ANY.predicate(property)))
                .map(|triple| [triple.subject, triple.object])
                .try_for_each(offer),
        }
    }

    #[inline]
    fn is_barred(&self, id: TermId) -> bool {
        self.store.roles(id).intersects(Roles::IMPASSABLE)
    }
}
