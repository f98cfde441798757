/// Why a text is not HIF, or not an HG(2).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HifError {
    /// It is not JSON of the right shape. The message has the line and column.
    #[error("not valid HIF: {0}")]
    Syntax(#[from] serde_json::Error),
    /// An entry makes no sense.
    #[error("{place}: {problem}")]
    Entry {
        /// Where it is, such as `edges[3]`.
        place: String,
        /// What is wrong with it.
        problem: String,
    },
}

/// Why a name does not stand for one stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has it.
    #[error("nothing is called `{name}`{}", listed("; did you mean:", nearest))]
    Unknown {
        /// The name that was given.
        name: String,
        /// Similar names.
        nearest: Vec<String>,
    },
    /// Several stops have it.
    #[error("`{name}` is ambiguous{}", listed("; use one of:", candidates))]
    Ambiguous {
        /// The name that was given.
        name: String,
        /// A name for each that no other has.
        candidates: Vec<String>,
    },
}

fn listed(lead: &str, names: &[String]) -> String {
    const SHOWN: usize = 10;
    let mut lines: Vec<_> = names.iter().take(SHOWN).cloned().collect();
    lines.extend((names.len() > SHOWN).then(|| format!("and {} more", names.len() - SHOWN)));
    if lines.is_empty() { String::new() } else { format!("{lead}\n  {}", lines.join("\n  ")) }
}
