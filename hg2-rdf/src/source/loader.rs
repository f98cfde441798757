use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::opening::{Inputs, expand, open_whole, sort_out};
use super::target::Target;
use super::{Content, LoadError, Progress, Source};
use crate::infer::Inference;
use crate::input::{Input, ReadOptions};

/// Opens sources and makes snapshots.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # let [file, snapshot] = ["art.ttl", "art.hg2"].map(|name| folder.path().join(name));
/// # std::fs::write(&file, "<urn:Picasso> <urn:painted> <urn:Guernica> .")?;
/// use hg2_rdf::{Loader, Source};
///
/// Loader::default().memory(1 << 30).save([file], &snapshot)?;
/// assert_eq!(Source::open(snapshot)?.statement_count(), 1);
/// # Ok::<(), hg2_rdf::LoadError>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Loader {
    pub(super) reading: ReadOptions,
    pub(super) memory: Option<u64>,
    pub(super) temp_dir: Option<PathBuf>,
    pub(super) force: bool,
    pub(super) without_words: bool,
    pub(super) inference: Option<Inference>,
    pub(super) on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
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
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader")
            .field("reading", &self.reading)
            .field("memory", &self.memory)
            .field("inference", &self.inference)
            .finish_non_exhaustive()
    }
}
