use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use sysinfo::{MemoryRefreshKind, RefreshKind, System};

/// A memory budget, how it is shared out, and the folder for what does not fit. Clones share it.
///
/// A quarter goes to spooled pages. Half goes to the batches while reading, and afterwards to the
/// sorters. The rest is for the pages that are being read or written.
#[derive(Clone)]
pub(crate) struct Scratch {
    budget: usize,
    pub(super) folder: PathBuf,
    held: Arc<AtomicUsize>,
}

impl Scratch {
    pub(crate) fn new(budget: usize, folder: PathBuf) -> Self {
        Self { budget, folder, held: Arc::default() }
    }

    pub(crate) fn budget(&self) -> usize {
        self.budget
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// Each thread may have a batch, with room for one more, and a batch takes up to three times its size
    /// while it is sorted. Past 32 MiB, its table no longer fits the processor's cache.
    pub(crate) fn batch_bytes(&self) -> usize {
        (self.budget / 6 / (rayon::current_num_threads() + 1)).min(32 << 20)
    }

    /// How many runs a merge can take at once in so many bytes, with two pages for each.
    pub(crate) fn fan_in(&self, bytes: usize) -> usize {
        (bytes / 2 / self.page_bytes()).max(4)
    }

    /// Seven sorters may be full at once, with half of this each, and twice that while they sort.
    pub(super) fn sorter_bytes(&self) -> usize {
        self.budget / 12
    }

    /// Small budgets get small pages, so that a merge can still take many runs at once.
    pub(super) fn page_bytes(&self) -> usize {
        (self.budget >> 13).clamp(1 << 11, 1 << 18)
    }

    /// Takes room for a page in memory, if there is any.
    pub(super) fn hold(&self, bytes: usize) -> bool {
        let grown = |held| Some(held + bytes).filter(|&held| held <= self.budget / 4);
        self.held.fetch_update(Ordering::Relaxed, Ordering::Relaxed, grown).is_ok()
    }

    pub(super) fn release(&self, bytes: usize) {
        self.held.fetch_sub(bytes, Ordering::Relaxed);
    }
}

/// The bytes of memory that this process could take now, within its container's limit.
pub(crate) fn available_memory() -> u64 {
    let ram = MemoryRefreshKind::nothing().with_ram();
    let system = System::new_with_specifics(RefreshKind::nothing().with_memory(ram));
    let container =
        system.cgroup_limits().map(|limits| limits.total_memory.saturating_sub(limits.rss));
    system.available_memory().min(container.unwrap_or(u64::MAX))
}
