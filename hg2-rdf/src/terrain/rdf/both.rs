//! A short cut to a stop's neighbours in both layers, where nothing is filtered or weighted.
//!
//! `auto` comes here whenever the data has no path, and such a search crosses the largest classes.
//! The data's neighbours are the store's links, and all the statements of one predicate lead to the
//! same property, so most statements need not be read.

use std::ops::ControlFlow::{self, Continue};

use hg2_core::read::Stop;

use super::steps::RdfView;
use crate::store::{Pattern, Roles, Statement, TermId, Triple};

const EDGE_CONNECTOR: f64 = 2.0;

impl RdfView<'_> {
    #[inline]
    pub(super) fn neighbours_in_both(
        &self,
        id: TermId,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let (store, known) = (self.store, self.store.known());
        let roles = store.roles(id);
        if roles.intersects(Roles::IMPASSABLE) {
            return Continue(());
        }
        store.links(id).try_for_each(|to| visit(to.into(), 1.0))?;

        let mut offer = |to: TermId, cost| match store.roles(to).intersects(Roles::IMPASSABLE) {
            true => Continue(()),
            false => visit(to.into(), cost),
        };
        for pattern in [Pattern::ANY.subject(id), Pattern::ANY.object(id)] {
            let mut matches = store.matching(pattern);
            while let Some(Statement { triple, .. }) = matches.next() {
                let Triple { subject, predicate, object } = triple;
                if known.is_schema_predicate(predicate) {
                    let is_walked = predicate != known.rdf_type
                        || !store.roles(subject).is_graph_node()
                        || self.may_be_type_of_graph_node(object);
                    if is_walked {
                        offer(if subject == id { object } else { subject }, 1.0)?;
                    }
                } else if !store.roles(object).is_literal() {
                    offer(predicate, EDGE_CONNECTOR)?;
                    matches.skip_predicate();
                }
            }
        }
        if roles.contains(Roles::PROPERTY) {
            for Statement { triple, .. } in store.matching(Pattern::ANY.predicate(id)) {
                if !store.roles(triple.object).is_literal() {
                    offer(triple.subject, EDGE_CONNECTOR)?;
                    offer(triple.object, EDGE_CONNECTOR)?;
                }
            }
        }
        Continue(())
    }

    /// The work of that. A loop counts in no degree, yet has a connector, so no stop is a dead end.
    #[inline]
    pub(super) fn fan_in_both(&self, id: TermId) -> usize {
        2 * (1 + self.store.traffic(id) as usize)
    }
}
