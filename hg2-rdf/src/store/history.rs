//! A store's updates: which it has had, and how it takes one more.

use std::collections::BTreeMap;
use std::sync::Arc;

use hg2_core::snapshot::SnapshotError;
use serde::{Deserialize, Serialize};

use super::overlay::{Change, NewTerm, Overlay};
use super::{Store, TermId};

/// Only a snapshot that was compacted has this section.
pub(crate) const HISTORY: &str = "history";
/// How many literals each datatype has, by its text. An update must know when the last one goes.
pub(crate) const DATATYPES: &str = "terms.datatypes";
pub(crate) type Datatypes = BTreeMap<String, u64>;

/// Tells a copy elsewhere whether it is in step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct History {
    /// The checksum of the snapshot as it was first loaded.
    pub(crate) lineage: u64,
    /// How many updates it has had since.
    pub(crate) sequence: u64,
}

impl Store {
    pub(crate) fn history(&self) -> Result<History, SnapshotError> {
        let History { lineage, sequence } = match self.snapshot().section(HISTORY) {
            Ok(_) => self.snapshot().decode(HISTORY)?,
            Err(_) => History { lineage: self.snapshot().checksum(), sequence: 0 },
        };
        Ok(History { lineage, sequence: sequence.saturating_add(self.changes().len() as u64) })
    }

    /// The last updates, oldest first: those that are not yet compacted.
    pub(crate) fn changes(&self) -> &[Change] {
        self.overlay.as_ref().map_or(&[], |overlay| &overlay.changes)
    }

    /// This store with `more` changes after its own.
    pub(crate) fn changed(&self, more: Vec<Change>) -> Result<Self, SnapshotError> {
        let changes: Vec<_> = self.changes().iter().cloned().chain(more).collect();
        let overlay = Overlay::replay(&self.asserted, self.dictionary.len() as u32, changes)?;
        let mut changed = self.clone();
        changed.overlay = Some(Arc::new(overlay));
        Ok(changed)
    }

    pub(crate) fn new_term(&self, text: String) -> NewTerm {
        let (Ok(place) | Err(place)) = self.dictionary.search(&text);
        NewTerm { text, place: place.0 }
    }

    /// Gives the number of literals of a datatype.
    pub(crate) fn literal_counts(&self) -> Result<impl Fn(TermId) -> u64, SnapshotError> {
        let loaded: Datatypes = self.snapshot().decode(DATATYPES)?;
        Ok(move |datatype| {
            let updated =
                self.overlay.as_ref().and_then(|overlay| overlay.datatypes.get(&datatype));
            // A term that the coming change brings has no text here yet.
            let is_loaded = datatype.index() < self.dictionary.len();
            let at_load = || is_loaded.then(|| loaded.get(&self.text(datatype)))?;
            updated.or_else(at_load).copied().unwrap_or(0)
        })
    }
}
