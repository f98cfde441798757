//! Keeps a closure within its memory.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::LoadError;

/// The peak bytes for a statement that is kept in arrays: three sorted orders, and their indexes.
pub(super) const LISTED: usize = 56;
/// The same for one that is also kept in hash tables.
pub(super) const HASHED: usize = 160;

pub(super) struct Room {
    limit: usize,
    taken: AtomicUsize,
}

impl Room {
    pub(super) fn new(limit: usize) -> Self {
        Self { limit, taken: AtomicUsize::new(0) }
    }

    /// Takes room for what `rule` has concluded.
    #[inline]
    pub(super) fn take(&self, bytes: usize, rule: &'static str) -> Result<(), LoadError> {
        if self.taken.fetch_add(bytes, Ordering::Relaxed) + bytes > self.limit {
            return Err(LoadError::ClosureTooLarge { rule, limit: self.limit as u64 });
        }
        Ok(())
    }
}
