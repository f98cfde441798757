//! The options of a query or an update.

use std::time::Duration;

use hg2_traverse::{Budget, Cancel};

/// How a query or an update is read, what it sees, and what it may use.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct SparqlOptions {
    pub(super) base: Option<String>,
    pub(super) default_graphs: Vec<String>,
    pub(super) named_graphs: Vec<String>,
    pub(super) union: bool,
    pub(super) load_files: bool,
    pub(super) memory: Option<u64>,
    pub(super) cancel: Option<Cancel>,
    pub(super) timeout: Option<Duration>,
}

impl SparqlOptions {
    /// Resolves relative IRIs against this.
    pub fn base(self, iri: impl Into<String>) -> Self {
        Self { base: Some(iri.into()), ..self }
    }

    /// Resolves relative IRIs against the address of a local file or folder.
    pub fn base_file(self, path: impl AsRef<std::path::Path>) -> Self {
        Self { base: crate::input::file_iri(path.as_ref()).map(oxiri::Iri::into_inner), ..self }
    }

    /// Acts as `FROM` or `USING` does. It replaces a query's own such clauses, and is an error
    /// beside an update's.
    pub fn default_graph(mut self, iri: impl Into<String>) -> Self {
        self.default_graphs.push(iri.into());
        self
    }

    /// Like [`default_graph`](Self::default_graph), for `FROM NAMED` and `USING NAMED`.
    pub fn named_graph(mut self, iri: impl Into<String>) -> Self {
        self.named_graphs.push(iri.into());
        self
    }

    /// Whether the default graph is the union of all graphs, where nothing else chooses it.
    pub fn union(self, union: bool) -> Self {
        Self { union, ..self }
    }

    /// Whether `LOAD` may read local files. By default it is refused, so text from a stranger reads
    /// nothing but the source. It never reads from a network.
    pub fn load_files(self, load_files: bool) -> Self {
        Self { load_files, ..self }
    }

    /// Stops it after this long.
    pub fn timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }

    /// Stops it when `cancel` is triggered.
    pub fn cancelled_by(self, cancel: Cancel) -> Self {
        Self { cancel: Some(cancel), ..self }
    }

    /// Stops it when one sort, grouping or other operation holds about this many bytes. The
    /// default is a quarter of the memory that is free.
    pub fn memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// The budget of work that starts now.
    pub(super) fn budget(&self) -> Budget {
        let budget = self.timeout.into_iter().fold(Budget::default(), Budget::timeout);
        self.cancel.iter().cloned().fold(budget, Budget::cancelled_by)
    }

    pub(super) fn names_graphs(&self) -> bool {
        !(self.default_graphs.is_empty() && self.named_graphs.is_empty())
    }
}
