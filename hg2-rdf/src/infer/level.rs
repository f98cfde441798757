use std::fmt;

use serde::{Deserialize, Serialize};

/// Which rules to reason with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Inference {
    /// Subclasses, subproperties, domains and ranges.
    Rdfs,
    /// Those, and the most used rules of OWL 2 RL.
    Owl,
}

impl fmt::Display for Inference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Rdfs => "RDFS",
            Self::Owl => "OWL",
        })
    }
}
