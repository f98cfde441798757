use std::path::{Path, PathBuf};

use clap::Args;
use hg2_rdf::input::Input;
use hg2_rdf::{LoadError, Source};

use super::LoadArgs;
use crate::exit::{Failure, Outcome};

// A command `C` with a source, which is its first argument and has its last options.
#[derive(Args)]
pub(crate) struct OnSource<C: Args> {
    /// A snapshot, an RDF file or folder, a HIF file, or - for standard input
    source: PathBuf,
    #[command(flatten)]
    command: C,
    #[command(flatten)]
    load: LoadArgs,
}

impl<C: Args> OnSource<C> {
    pub(crate) fn run(self, run: fn(C, SourceArgs) -> Outcome) -> Outcome {
        run(self.command, SourceArgs { path: self.source, load: self.load })
    }
}

/// A source that is yet to be opened.
pub(crate) struct SourceArgs {
    pub(crate) path: PathBuf,
    pub(crate) load: LoadArgs,
}

impl SourceArgs {
    pub(crate) fn open(&self) -> Result<Source, LoadError> {
        let source = self.open_quietly()?;
        self.load.report_closure(&source);
        Ok(source)
    }

    /// Opens it, and says nothing of what was inferred.
    pub(crate) fn open_quietly(&self) -> Result<Source, LoadError> {
        self.load.run(vec![input(&self.path)], |loader, inputs| loader.read(inputs))
    }

    /// The files that the command reads: the source's, and `more`.
    pub(crate) fn files<'a>(&'a self, more: Option<&'a Path>) -> impl Iterator<Item = &'a Path> {
        [self.path.as_path()].into_iter().chain(self.load.contexts()).chain(more)
    }

    /// A file that is read beside the source.
    pub(crate) fn beside(&self, file: &Path) -> Result<Input, Failure> {
        if file == Path::new("-") && self.path == file {
            return Err("standard input can be read only once, and it is the source".into());
        }
        Ok(input(file))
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
