use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use hg2_rdf::infer::Inference;
use hg2_rdf::input::{Content, Format, Input, ReadOptions};
use hg2_rdf::{LoadError, Loader, Source};

use super::{heading, size};
use crate::{exit, progress, render};

#[derive(Args, Default)]
#[command(next_help_heading = heading::LOADING)]
pub(crate) struct LoadArgs {
    /// nt, nq, ttl, trig, rdf or jsonld [default: by the content and the extension]
    #[arg(long, value_name = "FORMAT")]
    input_format: Option<Format>,
    /// Resolve relative IRIs against this [default: the file's own address]
    #[arg(long, value_name = "IRI")]
    pub(crate) base: Option<String>,
    /// Repair nothing: whatever the standard forbids is an error
    #[arg(long)]
    strict: bool,
    /// Drop the bad lines of N-Triples or N-Quads, and count them
    #[arg(long)]
    skip_errors: bool,
    /// Write the dropped lines to this file
    #[arg(long, value_name = "FILE", requires = "skip_errors")]
    rejects: Option<PathBuf>,
    /// Read the JSON-LD context at URL from a local file; may be repeated
    #[arg(long, value_name = "URL=FILE", value_parser = context)]
    context: Vec<(String, PathBuf)>,
    /// Also work out what follows by these rules, and keep it apart from what is asserted
    #[arg(long, value_enum, value_name = "RULES")]
    pub(crate) infer: Option<InferenceArg>,
    #[command(flatten)]
    memory: MemoryArgs,
    /// Whether the command has a use for `--base` besides.
    #[arg(skip)]
    pub(crate) shares_base: bool,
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

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = heading::LOADING)]
pub(crate) struct MemoryArgs {
    /// Load in this much memory, such as 2G, and spill the rest [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory: Option<u64>,
    /// Spill to this folder [default: the snapshot's, or else the system's]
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
        mut inputs: Vec<Input>,
        load: impl FnOnce(&Loader, Vec<Input>) -> Result<Source, LoadError>,
    ) -> Result<Source, LoadError> {
        if let [only] = inputs.as_mut_slice()
            && self.parsing_flags().next().is_some()
            && only.content()? != Content::Rdf
        {
            self.report_nothing_parsed();
        }
        let source = progress::showing(self.loader(), |loader| load(loader, inputs))?;
        source.warnings().iter().for_each(exit::warn);
        Ok(source)
    }

    /// Warns of what `--infer` has found in `source`.
    pub(crate) fn report_closure(&self, source: &Source) {
        if self.infer.is_some() {
            render::proof::warnings(source).iter().for_each(exit::warn);
        }
    }

    pub(crate) fn report_nothing_parsed(&self) {
        for flag in self.parsing_flags() {
            exit::warn(format_args!("{flag} does nothing, since this source is not RDF text"));
        }
    }

    /// Fails if `--infer` is given to a command that would ignore it.
    #[cfg(feature = "sql")]
    pub(crate) fn refuse_inference(&self) -> Result<(), &'static str> {
        let refusal = "--infer does not go with a database, which holds only asserted statements; \
                       `hg2 export --inferred` writes a file that has both";
        if self.infer.is_some() { Err(refusal) } else { Ok(()) }
    }

    pub(super) fn contexts(&self) -> impl Iterator<Item = &Path> {
        self.context.iter().map(|(_, file)| file.as_path())
    }

    /// Those that are given, of the flags that only a parser follows.
    fn parsing_flags(&self) -> impl Iterator<Item = &'static str> {
        let flags = [
            ("--input-format", self.input_format.is_some()),
            ("--base", self.base.is_some() && !self.shares_base),
            ("--strict", self.strict),
            ("--skip-errors", self.skip_errors),
            ("--context", !self.context.is_empty()),
        ];
        flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag))
    }

    fn loader(&self) -> Loader {
        let reading = ReadOptions::default().strict(self.strict).skip_errors(self.skip_errors);
        let reading = self.input_format.into_iter().fold(reading, ReadOptions::format);
        let reading = self.base.iter().fold(reading, ReadOptions::base);
        let reading = self.rejects.iter().fold(reading, ReadOptions::rejects);
        let reading = self.context.iter().fold(reading, |it, (url, file)| it.context(url, file));
        let loader = self.memory.loader().reading(reading);
        self.infer.into_iter().map(Inference::from).fold(loader, Loader::infer)
    }
}

fn context(text: &str) -> Result<(String, PathBuf), &'static str> {
    let (url, file) = text.rsplit_once('=').ok_or("expected URL=FILE")?;
    Ok((url.into(), file.into()))
}
