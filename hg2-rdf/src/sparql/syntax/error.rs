//! A syntax error, shown in its line.

use std::fmt;

use unicode_width::UnicodeWidthStr;

/// How much of a long line is shown on each side of the fault, in characters.
const CONTEXT: usize = 60;

/// A fault in SPARQL text. It displays with the line and a mark under the place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    /// What is wrong.
    pub problem: String,
    before: String,
    after: String,
}

impl SyntaxError {
    pub(super) fn at(text: &str, offset: usize, problem: String) -> Self {
        let (before, after) = text.split_at(offset);
        let line = before.matches('\n').count() + 1;
        let before = before.rsplit('\n').next().unwrap_or_default();
        let column = before.chars().count() + 1;
        let shown = |char: char| if char.is_control() { ' ' } else { char };
        let before = before.chars().skip(column.saturating_sub(CONTEXT + 1)).map(shown).collect();
        let after = after.lines().next().unwrap_or_default().chars().take(CONTEXT).map(shown);
        Self { line, column, problem, before, after: after.collect() }
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, problem, before, after } = self;
        let indent = before.width();
        write!(f, "line {line}, column {column}: {problem}\n  {before}{after}\n  {:indent$}^", "")
    }
}
