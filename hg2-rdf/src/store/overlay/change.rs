use serde::{Deserialize, Serialize};

use crate::store::{Statement, TermId};

/// One committed update: a record of the log.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Change {
    /// In the order of their ids, which follow on from the last.
    pub(crate) new_terms: Vec<NewTerm>,
    /// Each was there before.
    pub(crate) removed: Vec<Statement>,
    /// None was there before.
    pub(crate) added: Vec<Statement>,
    /// What each term that the statements touch is now.
    pub(crate) states: Vec<TermState>,
    /// Pairs of resources, and whether a data statement joins them now.
    pub(crate) links: Vec<(TermId, TermId, bool)>,
    /// Datatypes, and how many literals have each now.
    pub(crate) datatypes: Vec<(TermId, u64)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct NewTerm {
    pub(crate) text: String,
    /// How many terms of the dictionary sort before it.
    pub(crate) place: u32,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct TermState {
    pub(crate) id: TermId,
    pub(crate) roles: u8,
    pub(crate) degree: u32,
}

impl Change {
    /// Every id that it mentions.
    pub(super) fn ids(&self) -> impl Iterator<Item = TermId> {
        let statements = self.removed.iter().chain(&self.added);
        (statements.flat_map(|it| it.triple.terms().into_iter().chain(it.graph)))
            .chain(self.states.iter().map(|state| state.id))
            .chain(self.links.iter().flat_map(|&(a, b, _)| [a, b]))
            .chain(self.datatypes.iter().map(|&(id, _)| id))
    }
}
