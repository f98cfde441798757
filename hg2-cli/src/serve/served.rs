//! The data that is served.

use std::sync::OnceLock;

use hg2_rdf::Source;
use hg2_rdf::answer::Info;
use hg2_rdf::ask::AskError;
use hg2_rdf::ask::Completer;

/// One state of the data, with what is worked out from it only once.
pub(super) struct Served {
    pub(super) source: Source,
    completer: OnceLock<Result<Completer, AskError>>,
    info: OnceLock<Info>,
    info_with_models: OnceLock<Result<Info, AskError>>,
}

impl Served {
    pub(super) fn new(source: Source) -> Self {
        let (completer, info, info_with_models) = Default::default();
        Self { source, completer, info, info_with_models }
    }

    pub(super) fn completer(&self) -> Result<&Completer, AskError> {
        self.completer.get_or_init(|| self.source.completer()).as_ref().map_err(Clone::clone)
    }

    pub(super) fn info(&self) -> &Info {
        self.info.get_or_init(|| self.source.info())
    }

    pub(super) fn info_with_models(&self) -> Result<&Info, AskError> {
        let info = self.info_with_models.get_or_init(|| self.source.info_with_models());
        info.as_ref().map_err(Clone::clone)
    }
}
