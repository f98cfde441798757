//! Counts what each node does in a short run, to explain a query.

use std::cell::Cell;

use hg2_traverse::Stopped;

use super::{Flow, Next, Run};
use crate::sparql::plan::Node;

/// About a second of work. It is no time, so that an explanation is the same on every machine.
const WORK: u32 = 10_000_000;

pub(crate) struct Trial {
    /// By node.
    pub(crate) counts: Vec<Count>,
    started: Cell<u64>,
    work_left: Cell<u32>,
}

#[derive(Clone, Default)]
pub(crate) struct Count {
    /// How many nodes had been started before this one first was.
    pub(crate) turn: Cell<Option<u64>>,
    pub(crate) runs: Cell<u64>,
    pub(crate) rows: Cell<u64>,
}

impl Trial {
    pub(crate) fn new(nodes: usize) -> Self {
        Self {
            counts: vec![Count::default(); nodes],
            started: Cell::new(0),
            work_left: Cell::new(WORK),
        }
    }

    pub(super) fn spend(&self, work: u32) -> Result<(), Stopped> {
        self.work_left.set(self.work_left.get().checked_sub(work).ok_or(Stopped::Time)?);
        Ok(())
    }
}

impl Run<'_> {
    /// Lets `work` run `node`, and in a trial counts its rows.
    #[inline]
    pub(super) fn counting(
        &self,
        node: &Node,
        next: Next<'_>,
        work: impl FnOnce(Next<'_>) -> Flow,
    ) -> Flow {
        let Some(trial) = &self.trial else { return work(next) };
        let count = &trial.counts[node.id];
        count.turn.update(|turn| turn.or(Some(trial.started.get())));
        trial.started.update(|started| started + 1);
        count.runs.update(|runs| runs + 1);
        work(&mut || {
            count.rows.update(|rows| rows + 1);
            next()
        })
    }
}
