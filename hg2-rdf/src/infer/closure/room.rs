//! Keeps a closure within its memory.

use std::sync::atomic::{AtomicUsize, Ordering};

use hg2_traverse::Budget;

use crate::LoadError;

/// The peak bytes for a statement that is kept in arrays: three sorted orders, and their indexes.
pub(super) const LISTED: usize = 56;
/// The same for one that is also kept in hash tables.
pub(super) const HASHED: usize = 160;

pub(super) struct Room {
    limit: usize,
    taken: AtomicUsize,
    time: Budget,
}

impl Room {
    pub(super) fn new(limit: usize) -> Self {
        Self { limit, taken: AtomicUsize::new(0), time: Budget::default() }
    }

    /// There is no more room once `time` has run out.
    pub(super) fn until(self, time: Budget) -> Self {
        Self { time, ..self }
    }

    /// Takes room for what `rule` has concluded.
    #[inline]
    pub(super) fn take(&self, bytes: usize, rule: &'static str) -> Result<(), LoadError> {
        if self.taken.fetch_add(bytes, Ordering::Relaxed) + bytes > self.limit
            || self.time.check().is_err()
        {
            return Err(LoadError::ClosureTooLarge { rule, limit: self.limit as u64 });
        }
        Ok(())
    }
}
