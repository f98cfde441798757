//! The data that is served, which follows the changes to its snapshot.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use hg2_rdf::answer::Info;
use hg2_rdf::ask::{AskError, Completer};
use hg2_rdf::hg2_core::snapshot::Revision;
use hg2_rdf::{LoadError, Source};

use crate::args::SourceArgs;
use crate::exit;
use crate::questions::InfoQuestion;

pub(crate) struct Data {
    source: SourceArgs,
    /// Only a snapshot is followed. Anything else is read once.
    is_followed: bool,
    /// The revision that was last seen, and the last state that could be opened.
    latest: Mutex<(Option<Revision>, Arc<Served>)>,
}

impl Data {
    pub(crate) fn open(source: SourceArgs) -> Result<Self, LoadError> {
        let revision = revision(&source);
        let served = Arc::new(Served::new(source.open()?));
        Ok(Self { source, is_followed: revision.is_some(), latest: Mutex::new((revision, served)) })
    }

    /// The state with every update that has been committed, by this process or another. If there
    /// is a new one, this blocks until the snapshot is open again.
    pub(super) fn current(&self) -> Arc<Served> {
        let (seen, served) = &mut *self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        let now = if self.is_followed { revision(&self.source) } else { None };
        if now != *seen {
            *seen = now;
            let stale = |why| exit::warn(format_args!("{why}; still serving what it held before"));
            match seen.is_some().then(|| self.source.open()) {
                Some(Ok(source)) => *served = Arc::new(Served::new(source)),
                Some(Err(error)) => stale(error.to_string()),
                None => stale(format!("{} is no longer a snapshot", self.source.path.display())),
            }
        }
        Arc::clone(served)
    }
}

fn revision(SourceArgs { path, .. }: &SourceArgs) -> Option<Revision> {
    // Looking into a pipe would use up its first bytes.
    (path != "-" && path.is_file()).then(|| Revision::of(path).ok())?
}

/// One state of the data, with what is worked out from it only once. A request keeps the state
/// that it began with.
pub(super) struct Served {
    pub(super) source: Source,
    completer: OnceLock<Result<Completer, AskError>>,
    /// Without the sizes of the models, and with them.
    info: [OnceLock<Result<Info, AskError>>; 2],
}

impl Served {
    fn new(source: Source) -> Self {
        Self { source, completer: OnceLock::new(), info: Default::default() }
    }

    pub(super) fn completer(&self) -> Result<&Completer, AskError> {
        self.completer.get_or_init(|| self.source.completer()).as_ref().map_err(Clone::clone)
    }

    pub(super) fn info(&self, question: &InfoQuestion) -> Result<&Info, AskError> {
        let info = &self.info[usize::from(question.models)];
        info.get_or_init(|| question.ask(&self.source)).as_ref().map_err(Clone::clone)
    }
}
