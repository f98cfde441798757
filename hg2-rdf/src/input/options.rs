//! How to read.

use std::path::PathBuf;

use super::Format;

/// How to read RDF. By default the format is found out, clear faults are repaired with a warning,
/// and any other fault is an error.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ReadOptions {
    pub(super) format: Option<Format>,
    pub(super) base: Option<String>,
    pub(super) strict: bool,
    skip_errors: bool,
    pub(super) rejects: Option<PathBuf>,
    pub(super) contexts: Vec<(String, PathBuf)>,
    pub(super) keeps_labels: bool,
}

impl ReadOptions {
    /// For a store's own statements, whose blank nodes keep their labels even if those look random.
    pub(crate) fn for_rebuilding() -> Self {
        Self { keeps_labels: true, ..Self::default() }
    }

    /// Reads every input in this format, whatever its name and content suggest.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Resolves relative IRIs against this one, and not against the file's own.
    pub fn base(mut self, iri: impl Into<String>) -> Self {
        self.base = Some(iri.into());
        self
    }

    /// Repairs nothing: whatever the format's standard forbids is an error.
    pub fn strict(mut self, strict: bool) -> Self {
        self.strict = strict;
        self
    }

    /// Drops the bad lines of N-Triples and N-Quads, and counts them in a warning.
    pub fn skip_errors(mut self, skip: bool) -> Self {
        self.skip_errors = skip;
        self
    }

    /// Drops bad lines as [`skip_errors`](Self::skip_errors) does, and writes them to this file.
    pub fn rejects(mut self, path: impl Into<PathBuf>) -> Self {
        self.rejects = Some(path.into());
        self
    }

    /// Gives a local copy of a remote JSON-LD context. Nothing is ever fetched.
    pub fn context(mut self, url: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.contexts.push((url.into(), path.into()));
        self
    }

    pub(super) fn skips_errors(&self) -> bool {
        self.skip_errors || self.rejects.is_some()
    }
}
