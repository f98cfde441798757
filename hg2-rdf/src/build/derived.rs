//! What a pass over the statements finds out about their terms.

use std::io;

use crate::spill::{Scratch, Shelf};
use crate::store::degrees::Tally;
use crate::store::links::LinksWriter;
use crate::store::{Known, Roles, Statement, TermId, Triple};

pub(super) struct Derived<'a> {
    known: &'a Known,
    pub(super) roles: Vec<Roles>,
    pub(super) links: LinksWriter,
    /// For each subject, its statements to other resources.
    pub(super) outgoing: Tally,
    last: Option<Triple>,
}

impl<'a> Derived<'a> {
    pub(super) fn new(
        known: &'a Known,
        roles: Vec<Roles>,
        scratch: &Scratch,
        shelf: &Shelf,
    ) -> Self {
        let (links, outgoing) = (LinksWriter::new(scratch), Tally::new(shelf));
        Self { known, roles, links, outgoing, last: None }
    }

    #[inline]
    pub(super) fn mark(&mut self, id: TermId, more: Roles) -> Roles {
        let roles = &mut self.roles[id.index()];
        *roles = roles.with(more);
        *roles
    }

    /// Takes the next statement in the order of subjects.
    #[inline]
    pub(super) fn see(&mut self, Statement { triple, graph }: Statement) -> io::Result<()> {
        if let Some(graph) = graph {
            self.mark(graph, Roles::GRAPH_NAME);
        }
        if self.last.replace(triple) == Some(triple) {
            return Ok(());
        }
        let Triple { subject, predicate, object } = triple;
        let (of_subject, of_object) = self.known.roles_in(triple);
        let of_subject = self.mark(subject, of_subject | Roles::HYPERNODE);
        let of_object = self.mark(object, of_object | Roles::HYPERNODE);
        if subject == object || of_object.is_literal() {
            return Ok(());
        }
        self.outgoing.add(subject)?;
        let are_passable = !(of_subject | of_object).intersects(Roles::IMPASSABLE);
        if are_passable && !self.known.is_schema_predicate(predicate) {
            self.links.join(subject, object)?;
        }
        Ok(())
    }
}
