//! Carries out a plan.
//!
//! Solutions are pushed: a node binds its slots in the one [`Row`], calls on whatever comes next,
//! and unbinds them. So a join allocates nothing for a row, and an error or a limit is just an
//! early return.

mod apart;
mod expression;
mod functions;
mod grouping;
mod join;
mod node;
mod path_service;
mod property_path;
mod row;
mod select;
mod template;
mod trial;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use foldhash::HashMap;
use hg2_traverse::{Budget, Stopped};
use row::{Frame, Row};
pub(super) use trial::{Count, Trial};

use super::dataset::Active;
use super::plan::Plan;
use super::syntax::with_stack;
use super::table::{self, Table};
use super::terms::Terms;
use super::value::Library;
use super::{SparqlError, SparqlOptions};
use crate::Source;
use crate::store::TermId;
use crate::store::dictionary::Cursor;
use crate::term::Text;

const WORK_BETWEEN_CHECKS: u32 = 1024;
/// Less memory than this is not worth asking the system about.
const SURELY_FREE: u64 = 64 << 20;

/// Why no more solutions are to be found.
pub(super) enum Halt {
    /// Whoever asked for them has enough.
    Enough,
    Failed(Box<SparqlError>),
}

impl<E: Into<SparqlError>> From<E> for Halt {
    #[cold]
    fn from(error: E) -> Self {
        Self::Failed(Box::new(error.into()))
    }
}

pub(super) type Flow<T = ()> = Result<T, Halt>;
/// What comes next, to be called with each solution in the row.
type Next<'n> = &'n mut dyn FnMut() -> Flow;
pub(super) type VisitRow<'v> = &'v mut dyn FnMut(&[table::Cell]) -> Flow;

/// Whether `flow` was cut short by whoever had enough.
fn had_enough(flow: Flow) -> Flow<bool> {
    match flow {
        Ok(()) => Ok(false),
        Err(Halt::Enough) => Ok(true),
        Err(failed) => Err(failed),
    }
}

/// The state of one run of a plan.
pub(super) struct Run<'a> {
    plan: &'a Plan<'a>,
    source: &'a Source,
    options: &'a SparqlOptions,
    pub(super) terms: RefCell<Terms<'a>>,
    pub(super) trial: Option<Trial>,
    /// An expression often reads one term twice, or terms that lie close together.
    cursor: RefCell<Cursor>,
    library: Library,
    /// The solutions of the nodes that were run apart, by node and graph.
    kept: RefCell<HashMap<(usize, Active), Rc<Table>>>,
    finders: path_service::Finders<'a>,
    /// Counts solutions, for `BNODE`, which is to give a name one blank node in each.
    solution: Cell<u64>,
    budget: Budget,
    credit: Cell<u32>,
    memory: OnceCell<u64>,
}

impl<'a> Run<'a> {
    pub(super) fn new(
        plan: &'a Plan<'a>,
        source: &'a Source,
        options: &'a SparqlOptions,
        budget: Budget,
    ) -> Self {
        Self {
            plan,
            source,
            options,
            terms: RefCell::new(plan.terms.clone()),
            trial: None,
            cursor: RefCell::default(),
            library: Library::default(),
            kept: RefCell::default(),
            finders: RefCell::default(),
            solution: Cell::new(0),
            budget,
            credit: Cell::new(0),
            memory: OnceCell::new(),
        }
    }

    /// Visits the plan's solutions, until `visit` has enough.
    pub(super) fn solutions(&self, visit: VisitRow<'_>) -> Result<(), SparqlError> {
        let row = Row::new(self.plan.names.len());
        let frame = Frame { row: &row, pinned: None, graph: Active::Default };
        // Each node of a join runs inside the one before it.
        let stack = (1 << 20) + self.plan.size * (8 << 10);
        match with_stack(stack, || self.select(&self.plan.select, frame, visit)) {
            Ok(()) | Err(Halt::Enough) => Ok(()),
            Err(Halt::Failed(error)) => Err(*error),
        }
    }

    pub(super) fn term(&self, id: TermId) -> oxrdf::Term {
        Text::of(self.terms.borrow().read(id, &mut self.cursor.borrow_mut())).to_term()
    }

    /// Counts a piece of work. Every loop calls it, so that a limit stops the run wherever it is.
    #[inline]
    pub(super) fn tick(&self) -> Flow {
        match self.credit.get().checked_sub(1) {
            Some(left) => {
                self.credit.set(left);
                Ok(())
            }
            None => self.check_limits(),
        }
    }

    #[cold]
    fn check_limits(&self) -> Flow {
        self.credit.set(WORK_BETWEEN_CHECKS);
        self.budget.check()?;
        self.trial.iter().try_for_each(|trial| trial.spend(WORK_BETWEEN_CHECKS))?;
        self.holding(self.terms.borrow().bytes())
    }

    /// Fails if one operation may not hold so much.
    pub(super) fn holding(&self, bytes: usize) -> Flow {
        let limit = match self.options.memory {
            Some(limit) => limit,
            None if (bytes as u64) < SURELY_FREE => return Ok(()),
            None => *self.memory.get_or_init(|| crate::spill::available_memory() / 4),
        };
        if bytes as u64 > limit { Err(Stopped::Memory.into()) } else { Ok(()) }
    }
}
