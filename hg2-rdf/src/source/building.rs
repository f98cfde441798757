//! What a [`Loader`] does with statements: builds them into a store, in memory or in a file.

use std::io::Cursor;
use std::path::Path;

use hg2_core::snapshot::Snapshot;

use super::opening::of_snapshot;
use super::target::Target;
use super::{LoadError, Loader, Phase, Progress, Source, inference};
use crate::build::{Built, build};
use crate::input::{Input, ReadOptions};
use crate::spill::{Scratch, available_memory};
use crate::store::Store;
use crate::store::word_index::WordIndex;

const LEAST_MEMORY: u64 = 1 << 20;

impl Loader {
    /// Builds `store` anew with its log folded in: in memory, or in place of the file at `path`,
    /// whose lock the caller holds.
    pub(crate) fn rebuild(&self, store: Store, path: Option<&Path>) -> Result<Source, LoadError> {
        let target = path.map(Target::already_locked).transpose()?;
        self.clone().words(WordIndex::is_in(store.snapshot())).build_again(store, target)
    }

    /// An opened snapshot, with the closure that is asked for.
    pub(super) fn infer_in(&self, name: String, source: Source) -> Result<Source, LoadError> {
        let wanted = self.inference.filter(|&level| Some(level) != source.inference());
        let (Some(level), Ok(store)) = (wanted, source.store()) else { return Ok(source) };
        source.verify().map_err(|cause| LoadError::Open { input: name, cause })?;
        if !store.changes().is_empty() {
            return self.build_again(store.clone(), None);
        }
        self.report(Progress::begin(Phase::Reasoning));
        inference::in_memory(store.clone(), level, &self.scratch(None)?).map(Source::of)
    }

    pub(super) fn build_again(
        &self,
        store: Store,
        target: Option<Target<'_>>,
    ) -> Result<Source, LoadError> {
        let inference = self.inference.or(store.inference());
        let loader = Self { inference, ..self.clone() }.reading(ReadOptions::for_rebuilding());
        let path = target.as_ref().map(Target::path);
        let mut built = loader.build(vec![crate::export::as_input(store.clone())], path)?;
        let damage = |cause| LoadError::Open { input: "the snapshot".into(), cause };
        built.succeed(&store).map_err(damage)?;
        loader.finish(built, target)
    }

    /// Writes to `target`, or else to memory, or to a temporary file if that would not fit.
    pub(super) fn finish(
        &self,
        mut built: Built,
        target: Option<Target<'_>>,
    ) -> Result<Source, LoadError> {
        let warnings = std::mem::take(&mut built.warnings);
        let (name, path) = ("the new snapshot", target.as_ref().map(Target::path));
        let (scratch, report) = (self.scratch(path)?, &|progress| self.report(progress));
        let snapshot = match (target, self.inference) {
            (Some(target), None) => Ok(target.replace(|out| built.write(out, report))?),
            (Some(target), Some(level)) => {
                Ok(inference::saved(built, level, &scratch, target, report)?)
            }
            (None, _) if built.bytes() > scratch.budget() as u64 / 4 => {
                built.into_temporary(&scratch, report)
            }
            (None, _) => (built.write(Cursor::new(Vec::new()), report))
                .and_then(|bytes| Snapshot::from_bytes(bytes.into_inner())),
        };
        let source = self.infer_in(name.into(), of_snapshot(name, snapshot)?)?;
        Ok(Source { warnings, ..source })
    }

    pub(super) fn build(
        &self,
        inputs: Vec<Input>,
        path: Option<&Path>,
    ) -> Result<Built, LoadError> {
        let (scratch, has_words) = (self.scratch(path)?, path.is_some() && !self.without_words);
        build(inputs, &self.reading, has_words, &scratch, &|progress| self.report(progress))
    }

    /// Working storage for making the snapshot at `path`, or one in memory.
    pub(crate) fn scratch(&self, path: Option<&Path>) -> Result<Scratch, LoadError> {
        let budget = match self.memory {
            Some(..LEAST_MEMORY) => return Err(LoadError::BudgetTooSmall { least: LEAST_MEMORY }),
            Some(bytes) => bytes,
            None => (available_memory() / 4 * 3).max(64 * LEAST_MEMORY),
        };
        let budget = usize::try_from(budget).unwrap_or(usize::MAX);
        let beside = || Some(std::path::absolute(path?).ok()?.parent()?.to_owned());
        let folder = self.temp_dir.clone().or_else(beside).unwrap_or_else(std::env::temp_dir);
        Ok(Scratch::new(budget, folder))
    }

    fn report(&self, progress: Progress) {
        if let Some(report) = &self.on_progress {
            report(progress);
        }
    }
}
