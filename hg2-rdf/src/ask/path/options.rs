use hg2_traverse::path::{Mode, Select};

use crate::ask::{AskError, Scope};
use crate::structure::Model;

/// Which paths are wanted. The default is the cheapest, and of those the most telling.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PathOptions {
    pub(crate) scope: Scope,
    pub(super) select: Select,
    pub(super) limit: Option<usize>,
    pub(super) parallel: bool,
    pub(super) property_path: Option<String>,
    pub(super) mode: Option<Mode>,
    pub(super) cycle: bool,
    pub(super) model: Option<Model>,
}

impl PathOptions {
    /// What the search may walk, at what cost, and for how long.
    pub fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// Which of the paths to give.
    pub fn select(self, select: Select) -> Self {
        Self { select, ..self }
    }

    /// Gives no more than so many paths, which must be at least one.
    pub fn limit(self, paths: usize) -> Self {
        Self { limit: Some(paths), ..self }
    }

    /// Whether paths by the same stops differ if their statements do.
    pub fn parallel(self, parallel: bool) -> Self {
        Self { parallel, ..self }
    }

    /// Gives only paths that spell a SPARQL property path, such as `(ex:parent|^ex:parent)+`.
    /// As in SPARQL, a property does not stand for its subproperties here, and
    /// [`Layers::Auto`](crate::ask::Layers::Auto) means [`Flat`](crate::ask::Layers::Flat).
    pub fn matching(self, property_path: impl Into<String>) -> Self {
        Self { property_path: Some(property_path.into()), ..self }
    }

    /// What a path may repeat.
    pub fn mode(self, mode: Mode) -> Self {
        Self { mode: Some(mode), ..self }
    }

    /// Whether a path from a resource to itself must have a step.
    pub fn cycle(self, cycle: bool) -> Self {
        Self { cycle, ..self }
    }

    /// Searches [`Model::Bipartite`] or [`Model::Ldm3n`], where predicates are stops and no
    /// vocabulary is hidden. Of the other options, only direction, names and limits of time apply.
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(model), ..self }
    }

    pub(super) fn check(&self) -> Result<(), AskError> {
        let Self { select, limit, parallel, property_path, mode, cycle, .. } = self;
        if *limit == Some(0) || *select == Select::Cheapest(0) {
            return Err(AskError::NothingWanted);
        }
        let picks_paths = *select != Select::Best || limit.is_some() || *parallel || *cycle;
        match self.model {
            None => Ok(()),
            Some(Model::Bipartite | Model::Ldm3n) => {
                if picks_paths || property_path.is_some() || mode.is_some() || !self.scope.is_open()
                {
                    return Err(AskError::Conflict(
                        "--model",
                        "any option of a search but --directed",
                    ));
                }
                Ok(())
            }
            Some(_) => Err(AskError::Conflict("a path", "any model but bipartite and ldm3n")),
        }
    }
}
