use std::io::Cursor;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hg2_core::hif::Hif;
use hg2_core::snapshot::{Snapshot, SnapshotError};

use super::target::Target;
use super::{Content, LoadError, Phase, Progress, Source, inference};
use crate::build::{Built, build};
use crate::infer::Inference;
use crate::input::{self, Format, Input, ReadOptions, Warning};
use crate::spill::{Scratch, available_memory};
use crate::store::Store;
use crate::store::word_index::WordIndex;

const LEAST_MEMORY: u64 = 1 << 20;

/// Opens sources and makes snapshots.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let snapshot = folder.path().join("art.hg2");
/// use hg2_rdf::{Loader, Source};
///
/// Loader::default().memory(1 << 30).save(["../examples/art.ttl"], &snapshot)?;
/// assert!(Source::open(snapshot)?.info().statements > 100);
/// # Ok::<(), hg2_rdf::LoadError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Loader {
    reading: ReadOptions,
    memory: Option<u64>,
    temp_dir: Option<PathBuf>,
    force: bool,
    without_words: bool,
    inference: Option<Inference>,
    on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

impl Loader {
    /// How RDF text is read.
    pub fn reading(self, reading: ReadOptions) -> Self {
        Self { reading, ..self }
    }

    /// The bytes of memory to work in; the rest spills to disk. The default is most of what is
    /// available, within a container's limit.
    pub fn memory(self, bytes: u64) -> Self {
        Self { memory: Some(bytes), ..self }
    }

    /// Where to spill. The default is beside the snapshot, or else the system's folder for it.
    pub fn temp_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { temp_dir: Some(folder.into()), ..self }
    }

    /// Also works out what follows by these rules, and keeps it apart from what is asserted. The
    /// closure must fit the [`memory`](Self::memory) budget.
    pub fn infer(self, inference: Inference) -> Self {
        Self { inference: Some(inference), ..self }
    }

    /// Whether [`save`](Self::save) may replace an input, or a file that is not a snapshot.
    pub fn force(self, force: bool) -> Self {
        Self { force, ..self }
    }

    /// Whether [`save`](Self::save) writes the word index, as it does by default. Without one, the
    /// first [search](Source::search) of a source builds it in memory.
    pub fn words(self, words: bool) -> Self {
        Self { without_words: !words, ..self }
    }

    /// Calls `report` now and then, from any thread.
    pub fn on_progress(self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { on_progress: Some(Arc::new(report)), ..self }
    }

    /// Maps a snapshot, or reads anything else into memory.
    pub fn open(&self, input: impl Into<Input>) -> Result<Source, LoadError> {
        self.read([input])
    }

    /// Reads several RDF inputs into memory as one dataset.
    pub fn read(&self, inputs: impl IntoIterator<Item: Into<Input>>) -> Result<Source, LoadError> {
        match sort_out(expand(inputs)?)? {
            Inputs::Rdf(inputs) => self.finish(self.build(inputs, None)?, None),
            Inputs::Whole(input) => self.infer_in(input.name().into(), open_whole(input)?),
        }
    }

    /// Makes a snapshot of the inputs at `path`, and opens it. Whatever happens, `path` holds
    /// either what it held before or the whole new snapshot.
    pub fn save(
        &self,
        inputs: impl IntoIterator<Item: Into<Input>>,
        path: impl AsRef<Path>,
    ) -> Result<Source, LoadError> {
        let (inputs, path) = (expand(inputs)?, path.as_ref());
        let target = Target::claim(path, &inputs, self.force)?;
        match sort_out(inputs)? {
            Inputs::Rdf(inputs) => self.finish(self.build(inputs, Some(path))?, Some(target)),
            Inputs::Whole(input) => {
                let (name, old) = (input.name().to_owned(), open_whole(input)?);
                old.verify().map_err(|cause| LoadError::Open { input: name, cause })?;
                match old.content {
                    Content::Rdf(store) => self.build_again(store, Some(target)),
                    Content::General(ref hif) => {
                        target.replace(|out| hif.write_snapshot(out)).map(|_| old)
                    }
                }
            }
        }
    }

    /// Builds `store` anew with its log folded in: in memory, or in place of the file at `path`,
    /// whose lock the caller holds.
    pub(crate) fn rebuild(&self, store: Store, path: Option<&Path>) -> Result<Source, LoadError> {
        let target = path.map(Target::already_locked).transpose()?;
        self.clone().words(WordIndex::is_in(store.snapshot())).build_again(store, target)
    }

    /// An opened snapshot, with the closure that is asked for.
    fn infer_in(&self, name: String, source: Source) -> Result<Source, LoadError> {
        let wanted = self.inference.filter(|&level| Some(level) != source.inference());
        let (Some(level), Ok(store)) = (wanted, source.store()) else { return Ok(source) };
        source.verify().map_err(|cause| LoadError::Open { input: name, cause })?;
        if !store.changes().is_empty() {
            return self.build_again(store.clone(), None);
        }
        self.report(Progress::begin(Phase::Reasoning));
        inference::in_memory(store.clone(), level, &self.scratch(None)?).map(Source::of)
    }

    fn build_again(&self, store: Store, target: Option<Target<'_>>) -> Result<Source, LoadError> {
        let inference = self.inference.or(store.inference());
        let loader = Self { inference, ..self.clone() }.reading(ReadOptions::default());
        let path = target.as_ref().map(Target::path);
        let mut built = loader.build(vec![crate::export::as_input(store.clone())], path)?;
        let damage = |cause| LoadError::Open { input: "the snapshot".into(), cause };
        built.succeed(&store).map_err(damage)?;
        loader.finish(built, target)
    }

    /// Writes to `target`, or else to memory, or to a temporary file if that would not fit.
    fn finish(&self, mut built: Built, target: Option<Target<'_>>) -> Result<Source, LoadError> {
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
        let source = self.infer_in(name.into(), source(name, snapshot, Vec::new())?)?;
        Ok(Source { warnings, ..source })
    }

    fn build(&self, inputs: Vec<Input>, path: Option<&Path>) -> Result<Built, LoadError> {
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

enum Inputs {
    Rdf(Vec<Input>),
    /// A snapshot or a HIF file.
    Whole(Input),
}

fn expand(inputs: impl IntoIterator<Item: Into<Input>>) -> Result<Vec<Input>, LoadError> {
    Ok(input::expand(inputs.into_iter().map(Into::into).collect())?)
}

/// Only a lone input stays open here, since a folder may hold more files than can be.
fn sort_out(mut inputs: Vec<Input>) -> Result<Inputs, LoadError> {
    if let [only] = inputs.as_mut_slice()
        && only.content()? != input::Content::Rdf
    {
        return Ok(Inputs::Whole(inputs.remove(0)));
    }
    // HIF would pass for JSON-LD.
    let may_be_json = |file: &&Path| {
        file.is_file() && matches!(Format::from_path(file), None | Some(Format::JsonLd))
    };
    for file in inputs.iter().filter_map(Input::file).filter(may_be_json) {
        if Input::path(file).content()? == input::Content::Hif {
            return Err(LoadError::HifAmongOthers(file.into()));
        }
    }
    Ok(Inputs::Rdf(inputs))
}

/// A snapshot in a plain file is mapped. Anything else is read into memory.
fn open_whole(mut input: Input) -> Result<Source, LoadError> {
    let name = input.name().to_owned();
    if input.content()? == input::Content::Hif {
        let hif = Hif::parse(&input.read_bytes()?)
            .map_err(|cause| LoadError::Hif { input: name, cause })?;
        return Ok(Source::new(Content::General(hif.into()), Vec::new()));
    }
    let snapshot = match input.file().filter(|file| file.is_file()).map(Snapshot::open) {
        None | Some(Err(SnapshotError::NotASnapshot)) => Snapshot::from_bytes(input.read_bytes()?),
        Some(mapped) => mapped,
    };
    source(&name, snapshot, Vec::new())
}

fn source(
    name: &str,
    snapshot: Result<Snapshot, SnapshotError>,
    warnings: Vec<Warning>,
) -> Result<Source, LoadError> {
    let content = snapshot.and_then(|snapshot| match snapshot.kind() {
        Hif::KIND => {
            snapshot.verify()?;
            Ok(Content::General(Hif::from_snapshot(&snapshot)?.into()))
        }
        _ => Store::open(snapshot).map(Content::Rdf),
    });
    match content {
        Ok(content) => Ok(Source::new(content, warnings)),
        Err(cause) => Err(LoadError::Open { input: name.into(), cause }),
    }
}
