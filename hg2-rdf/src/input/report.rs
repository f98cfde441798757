//! What reading found besides statements.

use std::fmt;

/// What reading found besides statements.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// Each prefix, without its colon, and its IRI.
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) warnings: Vec<Warning>,
}

/// Something that was repaired, dropped or missed while reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub(super) input: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} holds no statements", self.input)
    }
}
