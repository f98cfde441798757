//! The data that is served, which follows the changes to its snapshot.

use std::fmt::Display;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use axum::http::StatusCode;
use hg2_rdf::answer::Info;
use hg2_rdf::ask::{AskError, Completer};
use hg2_rdf::hg2_core::snapshot::Revision;
use hg2_rdf::{LoadError, Source};

use super::problem::Problem;
use crate::args::SourceArgs;
use crate::questions::InfoQuestion;

pub(crate) struct Data {
    source: SourceArgs,
    /// The revision that is served. Only a snapshot has one, and anything else is read once.
    latest: Mutex<(Option<Revision>, Arc<Served>)>,
}

impl Data {
    pub(crate) fn open(source: SourceArgs) -> Result<Self, LoadError> {
        // Looking into a pipe would use up its first bytes.
        let file = Some(&source.path).filter(|&path| path != "-" && path.is_file());
        let revision = file.and_then(|file| Revision::of(file).ok());
        let served = Arc::new(Served::new(source.open()?));
        Ok(Self { source, latest: Mutex::new((revision, served)) })
    }

    /// The state with every update that has been committed, by this process or another. If there
    /// is a new one, this blocks until the snapshot is open again.
    pub(super) fn current(&self) -> Result<Arc<Served>, Problem> {
        let (revision, served) = &mut *self.latest.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(revision) = revision {
            match Revision::of(&self.source.path) {
                Ok(now) if now == *revision => {}
                Ok(now) => {
                    *served = Arc::new(Served::new(self.source.open().map_err(unavailable)?));
                    *revision = now;
                }
                // A deleted file stays mapped, but one that is being written over must not be read.
                Err(_) if !self.source.path.exists() => {}
                Err(error) => return Err(unavailable(error)),
            }
        }
        Ok(Arc::clone(served))
    }
}

fn unavailable(error: impl Display) -> Problem {
    let message = format!("the snapshot has changed, and cannot be opened: {error}");
    Problem::new(StatusCode::SERVICE_UNAVAILABLE, message)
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
