//! What a parser needs to know of the input it reads, and what it gives back.

use std::io;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use oxiri::Iri;

use super::ReadOptions;
use super::rejects::Rejects;
use super::report::Notes;

/// The reading of one input.
pub(super) struct Job<'a> {
    /// Its place among the inputs, from 0.
    pub(super) number: usize,
    pub(super) name: String,
    pub(super) options: &'a ReadOptions,
    /// From `--base`, or else the file's own IRI.
    pub(super) base: Option<Iri<String>>,
    /// What each of its blank nodes' labels starts with.
    pub(super) scope: String,
    pub(super) progress: &'a Progress<'a>,
}

/// What a finished job found besides statements.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) statements: u64,
    pub(super) prefixes: Vec<(String, String)>,
    pub(super) notes: Notes,
    pub(super) rejects: Rejects,
}

/// How all the jobs are going.
pub(super) struct Progress<'a> {
    bytes: Mutex<u64>,
    total: Option<u64>,
    report: &'a (dyn Fn(u64, Option<u64>) + Sync),
    first_failure: AtomicUsize,
}

impl<'a> Progress<'a> {
    pub(super) fn new(total: Option<u64>, report: &'a (dyn Fn(u64, Option<u64>) + Sync)) -> Self {
        Self { bytes: Mutex::new(0), total, report, first_failure: AtomicUsize::new(usize::MAX) }
    }
}

impl Job<'_> {
    /// Counts bytes as read. Fails if there is no point in reading more.
    pub(super) fn advance(&self, bytes: u64) -> io::Result<()> {
        if self.is_needless() {
            return Err(io::Error::other("an earlier input failed"));
        }
        // Reporting under the lock keeps the figure from ever going back.
        if let Ok(mut read) = self.progress.bytes.lock() {
            *read += bytes;
            (self.progress.report)(*read, self.progress.total);
        }
        Ok(())
    }

    /// Stops the later jobs. Earlier ones go on, since the error to report is the first.
    pub(super) fn fail(&self) {
        self.progress.first_failure.fetch_min(self.number, Ordering::Relaxed);
    }

    pub(super) fn is_needless(&self) -> bool {
        self.progress.first_failure.load(Ordering::Relaxed) < self.number
    }
}
