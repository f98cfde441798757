/// How far a load has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing.
    pub phase: Phase,
    /// How much of the phase is done. While reading, this is in bytes.
    pub done: u64,
    /// How much the phase has in all, if that is known.
    pub total: Option<u64>,
}

impl Progress {
    pub(crate) fn begin(phase: Phase) -> Self {
        Self { phase, done: 0, total: None }
    }
}

/// The phases of a load, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phase {
    /// Parsing the input.
    Reading,
    /// Giving each term its id.
    Sorting,
    /// Building the indexes.
    Indexing,
    /// Writing the snapshot.
    Writing,
    /// Applying the rules, if any were asked for.
    Reasoning,
}
