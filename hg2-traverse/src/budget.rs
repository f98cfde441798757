use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// When a search must give up. The default is never.
///
/// ```
/// use std::time::Duration;
///
/// use hg2_traverse::{Budget, Cancel, Stopped};
///
/// let cancel = Cancel::default();
/// let budget = Budget::default().timeout(Duration::from_secs(60)).cancelled_by(cancel.clone());
/// cancel.trigger();
/// assert_eq!(budget.check(), Err(Stopped::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Budget {
    /// Stops the search once `time` has passed, counted from now.
    #[must_use]
    pub fn timeout(mut self, time: Duration) -> Self {
        self.deadline = Instant::now().checked_add(time);
        self
    }

    /// Stops the search when `cancel` is triggered.
    #[must_use]
    pub fn cancelled_by(mut self, cancel: Cancel) -> Self {
        self.cancel = Some(cancel);
        self
    }

    /// Whether the search may go on.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.cancel.as_ref().is_some_and(Cancel::is_triggered) {
            Err(Stopped::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stopped::Time)
        } else {
            Ok(())
        }
    }

    pub(crate) fn has_deadline(&self) -> bool {
        self.deadline.is_some()
    }

    pub(crate) fn meter(&self) -> Meter<'_> {
        Meter { budget: self, credit: 0 }
    }
}

/// Checks a budget only once in so much work, since reading the clock costs as much as ten steps.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    credit: usize,
}

impl Meter<'_> {
    const WORK_BETWEEN_CHECKS: usize = 4096;

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        if let Some(left) = self.credit.checked_sub(work.max(1)) {
            self.credit = left;
            return Ok(());
        }
        self.credit = Self::WORK_BETWEEN_CHECKS;
        self.budget.check()
    }
}

/// Stops a search from another thread. Clones share one switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks every search that holds this switch to stop.
    pub fn trigger(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    fn is_triggered(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// Why a search ended before it had proved its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// Its deadline passed.
    #[error("the time limit was reached")]
    Time,
    /// Its [`Cancel`] was triggered.
    #[error("the search was cancelled")]
    Cancelled,
    /// It would have had to keep more than its fixed bound.
    #[error("the search outgrew its memory bound")]
    Memory,
    /// The view contradicted itself, as one over a damaged snapshot may.
    #[error("the graph is damaged: two neighbours have no step between them")]
    Damaged,
}
