//! Answers `SERVICE <urn:hg2:path>` with a row for each step.

use std::cell::RefCell;
use std::collections::hash_map::Entry;
use std::ops::ControlFlow;
use std::rc::Rc;

use foldhash::HashMap;
use hg2_traverse::Stopped;
use oxrdf::Literal;
use oxrdf::vocab::xsd;

use super::{Flow, Frame, Next, Run};
use crate::answer::{Path, Status, Step};
use crate::ask::{AskError, NameError, PathFinder, Target};
use crate::sparql::SparqlError;
use crate::sparql::plan::{End, Output, PathService, Place};
use crate::sparql::table::Cell;
use crate::store::Roles;

/// The finder of each service, by node. Preparing one may cost more than a search.
pub(super) type Finders<'a> = RefCell<HashMap<usize, Rc<PathFinder<'a>>>>;

impl<'a> Run<'a> {
    pub(super) fn path_service(
        &self,
        node: usize,
        service: &'a PathService,
        frame: Frame<'_>,
        next: Next<'_>,
    ) -> Flow {
        let finder = match self.finders.borrow_mut().entry(node) {
            Entry::Occupied(entry) => entry.get().clone(),
            Entry::Vacant(entry) => {
                let mut finder = self.source.paths(&service.options)?;
                finder.budget = Some(self.budget.clone());
                entry.insert(Rc::new(finder)).clone()
            }
        };
        let (Some(from), Some(to)) =
            (self.name(&service.from, frame)?, self.name(&service.to, frame)?)
        else {
            return Ok(());
        };
        let target = if service.to_class { Target::InstanceOf(&to) } else { Target::Resource(&to) };
        let (mut rank, mut flow) = (0, Ok(()));
        let answer = finder.each(&from, target, |path, _| {
            rank += 1;
            flow = (0..path.steps.len().max(1)).try_for_each(|step| {
                let cells = service
                    .outputs
                    .iter()
                    .map(|&(it, place)| (place, self.output(it, rank, &path, step)));
                let cells: Vec<_> = cells.collect();
                if cells.iter().any(|(place, cell)| cell.is_none() && place.slot().is_none()) {
                    return Ok(());
                }
                frame
                    .row
                    .with(cells.into_iter().filter_map(|(place, cell)| Some((place, cell?))), next)
            });
            if flow.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        flow?;
        match answer {
            // As in a triple pattern, a term that is no class has no instances.
            Err(AskError::Name(NameError::WrongKind { .. }))
                if matches!(service.to, End::Place(_)) =>
            {
                Ok(())
            }
            Err(error) => Err(error.into()),
            Ok(answer) if answer.status == Status::Limit => {
                Err(self.budget.check().err().unwrap_or(Stopped::Memory).into())
            }
            Ok(_) => self.check_limits(),
        }
    }

    /// What the finder is to call an end, or `None` for a term that the data lacks.
    fn name(&self, end: &End, frame: Frame<'_>) -> Flow<Option<String>> {
        let id = match *end {
            End::Name(ref name) => return Ok(Some(name.clone())),
            End::Place(Place::Term(id)) => id,
            End::Place(Place::Slot(slot)) => frame.row.get(slot).ok_or_else(|| {
                let name = &self.plan.names[slot.0 as usize];
                SparqlError::PathService(format!("nothing before it binds its end {name}"))
            })?,
        };
        let store = self.plan.dataset.store;
        let is_stop = store.roles(id).intersects(Roles::HYPERNODE | Roles::GRAPH_NODE);
        Ok(is_stop.then(|| store.text(id)))
    }

    fn output(&self, output: Output, rank: i64, path: &Path, at: usize) -> Cell {
        let step = path.steps.get(at);
        let cited = |part: usize| Some(step.and_then(Step::statement)?[part].clone());
        let number = |cost: f64| match cost.fract() == 0.0 && cost < 1e18 {
            true => Literal::from(cost as i64).to_string(),
            false => Literal::new_typed_literal(format!("{cost:e}"), xsd::DOUBLE).to_string(),
        };
        let text = match output {
            Output::Rank => Literal::from(rank).to_string(),
            Output::Length => Literal::from(path.steps.len() as i64).to_string(),
            Output::TotalCost => number(path.cost),
            Output::Step => step.map(|_| Literal::from(at as i64 + 1))?.to_string(),
            Output::Source => step?.from.clone(),
            Output::Target => step?.to.clone(),
            Output::Kind => serde_json::to_string(&step?.kind).ok()?,
            Output::StepCost => number(step?.cost),
            Output::Subject => cited(0)?,
            Output::Predicate => cited(1)?,
            Output::Object => cited(2)?,
        };
        Some(self.terms.borrow_mut().id(&text))
    }
}
