/// Why a text is not HIF, or not an HG(2).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum HifError {
    /// It is not JSON of the right shape.
    #[error("not valid HIF: {problem} at line {line} column {column}")]
    #[non_exhaustive]
    Syntax {
        /// Counted from 1.
        line: usize,
        /// In bytes, counted from 1.
        column: usize,
        /// What is wrong there.
        problem: String,
    },
    /// An entry makes no sense.
    #[error("{place}: {problem}")]
    #[non_exhaustive]
    Entry {
        /// Where it is, such as `edges[3]`.
        place: String,
        /// What is wrong with it.
        problem: String,
    },
}

impl HifError {
    pub(super) fn syntax(error: &serde_json::Error) -> Self {
        let (line, column, text) = (error.line(), error.column(), error.to_string());
        let problem = text.trim_end_matches(&format!(" at line {line} column {column}")).into();
        Self::Syntax { line, column, problem }
    }
}
