//! Reports how far a phase has come, from any number of threads.

use std::sync::Mutex;

use crate::lock::lock;
use crate::{Phase, Progress};

pub(crate) type Report<'a> = &'a (dyn Fn(Progress) + Sync);

/// So many steps are reported at once, to keep the lock out of the loops.
const STRIDE: u64 = 1 << 16;

pub(super) struct Meter<'a> {
    progress: Mutex<Progress>,
    report: Report<'a>,
}

impl<'a> Meter<'a> {
    pub(super) fn start(phase: Phase, total: u64, report: Report<'a>) -> Self {
        let progress = Progress { phase, done: 0, total: Some(total) };
        report(progress);
        Self { progress: Mutex::new(progress), report }
    }

    pub(super) fn add(&self, steps: u64) {
        let mut progress = lock(&self.progress);
        progress.done = (progress.done + steps).min(progress.total.unwrap_or(u64::MAX));
        (self.report)(*progress);
    }

    /// Something to call after each step of one loop.
    pub(super) fn ticker(&self) -> impl FnMut() + Send {
        let mut steps = 0;
        move || {
            steps += 1;
            if steps % STRIDE == 0 {
                self.add(STRIDE);
            }
        }
    }
}
