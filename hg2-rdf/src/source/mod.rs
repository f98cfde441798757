//! The front door: a [`Loader`] opens a [`Source`].

mod building;
mod error;
mod inference;
mod loader;
mod opening;
mod progress;
mod target;

pub use error::LoadError;
use hg2_core::hif::Hif;
use hg2_core::snapshot::SnapshotError;
pub use loader::Loader;
pub use progress::{Phase, Progress};

use crate::ask::AskError;
use crate::input::{Input, Warning};
use crate::store::Store;

/// Something to ask questions of. It does not change, and any number of threads can share it.
pub struct Source {
    pub(crate) content: Content,
    warnings: Vec<Warning>,
}

#[expect(clippy::large_enum_variant, reason = "there is one of these for a whole dataset")]
pub(crate) enum Content {
    Rdf(Store),
    General(Box<Hif>),
}

impl Source {
    fn new(content: Content) -> Self {
        Self { content, warnings: Vec::new() }
    }

    /// Opens a snapshot, or reads a HIF file, an RDF file or a folder of those. A [`Loader`] has
    /// the options.
    pub fn open(input: impl Into<Input>) -> Result<Self, LoadError> {
        Loader::default().open(input)
    }

    /// What was repaired or skipped while reading.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The number of hyperedges. Unlike [`info`](Self::info), it counts nothing.
    pub fn statement_count(&self) -> u64 {
        match &self.content {
            Content::Rdf(store) => store.statement_count() as u64,
            Content::General(hif) => hif.hg2().hyperedges().len() as u64,
        }
    }

    /// The rules whose consequences it holds, if it was loaded with any.
    pub fn inference(&self) -> Option<crate::infer::Inference> {
        self.store().ok()?.inference()
    }

    /// How much follows by those rules. Unlike [`info`](Self::info), it counts nothing.
    pub fn closure(&self) -> Option<crate::answer::Closure> {
        self.store().ok()?.closure()
    }

    /// Checks every byte of a snapshot. Opening checks only its header and its table.
    pub fn verify(&self) -> Result<(), SnapshotError> {
        match &self.content {
            Content::Rdf(store) => store.snapshot().verify(),
            // Opening it has read and checked everything.
            Content::General(_) => Ok(()),
        }
    }

    pub(crate) fn of(store: Store) -> Self {
        Self::new(Content::Rdf(store))
    }

    /// The dataset, for what only RDF can answer.
    pub(crate) fn store(&self) -> Result<&Store, AskError> {
        match &self.content {
            Content::Rdf(store) => Ok(store),
            Content::General(_) => Err(AskError::NeedsRdf("this command")),
        }
    }
}

impl std::fmt::Debug for Source {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Source")
            .field("statements", &self.statement_count())
            .finish_non_exhaustive()
    }
}
