//! A query that a database answers. Its results are then written as any others are.

use std::ops::ControlFlow;

use oxrdf::Term;

use super::run::{Halt, Run, VisitRow};
use super::{Query, SparqlError, SparqlOptions};

pub(crate) type VisitTerms<'v> = &'v mut dyn FnMut(&[Option<Term>]) -> ControlFlow<()>;

pub(crate) trait Elsewhere: Send + Sync {
    /// Hands over each row, until `visit` breaks.
    fn rows(&self, visit: VisitTerms<'_>) -> Result<(), SparqlError>;

    /// What stands for the plan.
    fn explain(&self) -> String;
}

pub(super) fn visit(
    from: &dyn Elsewhere,
    run: &Run<'_>,
    visit: VisitRow<'_>,
) -> Result<(), SparqlError> {
    let mut flow = Ok(());
    from.rows(&mut |row| {
        flow = visit(&row.iter().map(|cell| Some(run.id(cell.as_ref()?))).collect::<Vec<_>>());
        if flow.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    if let Err(Halt::Failed(error)) = flow { Err(*error) } else { Ok(()) }
}

impl<'a> Query<'a> {
    pub(crate) fn answered_by(mut self, elsewhere: Box<dyn Elsewhere + 'a>) -> Self {
        self.elsewhere = Some(elsewhere);
        self
    }
}

impl SparqlOptions {
    pub(crate) fn base_iri(&self) -> Option<&str> {
        self.base.as_deref()
    }

    /// An option that is set, and that only hg2's own engine follows.
    pub(crate) fn only_here(&self) -> Option<&'static str> {
        let options = [
            (self.union, "--union"),
            (self.names_graphs(), "a choice of graphs"),
            (self.timeout.is_some(), "--timeout"),
            (self.cancel.is_some(), "cancelling"),
        ];
        options.into_iter().find_map(|(is_set, name)| is_set.then_some(name))
    }
}
