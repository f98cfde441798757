use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hg2_rdf::infer::Inference;
use hg2_rdf::input::{Format, Input, ReadOptions};
use hg2_rdf::{LoadError, Loader, Source};

use crate::{exit, progress, render};

#[derive(Args)]
pub(crate) struct SourceArgs {
    /// A snapshot, an RDF file or folder, a HIF file, or - for standard input
    #[arg(id = "source", value_name = "SOURCE")]
    pub(crate) path: PathBuf,
    #[command(flatten)]
    load: LoadArgs,
}

impl SourceArgs {
    pub(crate) fn base(&self) -> Option<&str> {
        self.load.base.as_deref()
    }

    pub(crate) fn open(&self) -> Result<Source, LoadError> {
        self.load.run(|loader| loader.open(input(&self.path)))
    }

    /// Opens it with these rules in place of those of `--infer`, and says nothing of what follows.
    pub(crate) fn open_inferring(&self, inference: Option<Inference>) -> Result<Source, LoadError> {
        self.load.run_inferring(inference, |loader| loader.open(input(&self.path)))
    }

    /// Fails if `--infer` is given to a command that would ignore it.
    #[cfg(feature = "sql")]
    pub(crate) fn refuse_inference(&self) -> Result<(), &'static str> {
        let refusal = "--infer does not go with a database, which holds only asserted statements; \
                       `hg2 export --inferred` writes a file that has both";
        if self.load.infer.is_some() { Err(refusal) } else { Ok(()) }
    }

    pub(crate) fn inference(&self) -> Option<Inference> {
        self.load.infer.map(Inference::from)
    }
}

/// A file or a folder, or `-` for standard input.
pub(crate) fn input(path: &Path) -> Input {
    #[cfg(feature = "sql")]
    if path.to_str().is_some_and(hg2_rdf::sql::Database::is_address) {
        // The address is not repeated, since it may hold a password.
        let advice = "it is a database; `hg2 sql import DB -o SNAPSHOT` makes a source of it";
        return Input::producer("cannot read the source", move |_| Err(advice.into()));
    }
    if path == Path::new("-") { Input::stdin() } else { Input::path(path) }
}

#[derive(Args)]
#[command(next_help_heading = "Reading RDF")]
pub(crate) struct LoadArgs {
    /// nt, nq, ttl, trig, rdf or jsonld [default: told from the content and the name]
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<Format>,
    /// Resolve relative IRIs against this [default: the file's own address]
    #[arg(long, value_name = "IRI")]
    base: Option<String>,
    /// Repair nothing: whatever the standard forbids is an error
    #[arg(long)]
    strict: bool,
    /// Drop the bad lines of N-Triples or N-Quads, and count them
    #[arg(long)]
    skip_errors: bool,
    /// Write the dropped lines to this file
    #[arg(long, value_name = "FILE", requires = "skip_errors")]
    rejects: Option<PathBuf>,
    /// Read the JSON-LD context at URL from a local file
    #[arg(long, value_name = "URL=FILE", value_parser = context)]
    context: Vec<(String, PathBuf)>,
    /// Also work out what follows by these rules, and keep it apart from what is asserted
    #[arg(long, value_enum, value_name = "RULES")]
    infer: Option<InferenceArg>,
    #[command(flatten)]
    memory: MemoryArgs,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum InferenceArg {
    /// Subclasses, subproperties, domains and ranges
    Rdfs,
    /// Those, and the most used rules of OWL 2 RL
    Owl,
}

impl From<InferenceArg> for Inference {
    fn from(inference: InferenceArg) -> Self {
        match inference {
            InferenceArg::Rdfs => Self::Rdfs,
            InferenceArg::Owl => Self::Owl,
        }
    }
}

#[derive(Args)]
pub(crate) struct MemoryArgs {
    /// Work in this much memory, such as 2G, and spill the rest [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<u64>,
    /// Spill to this folder [default: beside the snapshot]
    #[arg(long, value_name = "FOLDER")]
    temp_dir: Option<PathBuf>,
}

impl MemoryArgs {
    pub(crate) fn loader(&self) -> Loader {
        let loader = self.memory.into_iter().fold(Loader::default(), Loader::memory);
        self.temp_dir.iter().fold(loader, Loader::temp_dir)
    }
}

impl LoadArgs {
    /// Runs `load` with these options, and shows its progress and its warnings.
    pub(crate) fn run(
        &self,
        load: impl FnOnce(&Loader) -> Result<Source, LoadError>,
    ) -> Result<Source, LoadError> {
        let source = self.run_inferring(self.infer.map(Inference::from), load)?;
        if self.infer.is_some() {
            render::proof::warnings(&source).iter().for_each(exit::warn);
        }
        Ok(source)
    }

    fn run_inferring(
        &self,
        inference: Option<Inference>,
        load: impl FnOnce(&Loader) -> Result<Source, LoadError>,
    ) -> Result<Source, LoadError> {
        let source =
            progress::showing(inference.into_iter().fold(self.loader(), Loader::infer), load)?;
        source.warnings().iter().for_each(exit::warn);
        Ok(source)
    }

    fn loader(&self) -> Loader {
        let reading = ReadOptions::default().strict(self.strict).skip_errors(self.skip_errors);
        let reading = self.input_format.into_iter().fold(reading, ReadOptions::format);
        let reading = self.base.iter().fold(reading, ReadOptions::base);
        let reading = self.rejects.iter().fold(reading, ReadOptions::rejects);
        let reading = self.context.iter().fold(reading, |it, (url, file)| it.context(url, file));
        self.memory.loader().reading(reading)
    }
}

fn context(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (url, file) = text.rsplit_once('=').ok_or("expected URL=FILE")?;
    Ok((url.into(), file.into()))
}

/// Reads `512M`, `2G`, `1.5 GiB` and the like, in powers of 1024.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size such as 512M or 2G";
    let text = text.to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let units = ["", "K", "M", "G", "T"];
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(unit);
    let power = units.iter().position(|&known| known == unit).ok_or(EXPECTED)?;
    let number =
        number.trim().parse().ok().filter(|&number: &f64| number >= 0.0).ok_or(EXPECTED)?;
    Ok((number * 1024f64.powi(power as i32)) as u64)
}
