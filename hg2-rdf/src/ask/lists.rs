//! Lists of names, as people keep them in files.

use crate::input::{Input, ReadError, Warning};

/// A line that [`read_pairs`] gives, and that [`batch`](super::PathFinder::batch) takes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PairLine {
    /// Its number in the file, from 1.
    pub number: usize,
    /// Its names, which should be two.
    pub names: Vec<String>,
}

impl AsRef<[String]> for PairLine {
    fn as_ref(&self) -> &[String] {
        &self.names
    }
}

/// Reads tab-separated pairs of names, one on each line that is not blank.
/// The warning is about the encoding.
pub fn read_pairs(input: Input) -> Result<(Vec<PairLine>, Option<Warning>), ReadError> {
    let (text, warning) = input.read_text()?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let all_quoted = text.lines().flat_map(cells).all(|cell| unquoted(cell).is_some());
    let names = |line| cells(line).map(|cell| name(cell, all_quoted)).collect();
    Ok((lines.map(|(number, line)| PairLine { number, names: names(line) }).collect(), warning))
}

/// Reads one name from each line that is not blank. The warning is about the encoding.
pub fn read_names(input: Input) -> Result<(Vec<String>, Option<Warning>), ReadError> {
    let (text, warning) = input.read_text()?;
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let all_quoted = lines().all(|line| unquoted(line).is_some());
    Ok((lines().map(|line| name(line, all_quoted)).collect(), warning))
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split('\t').map(str::trim).filter(|cell| !cell.is_empty())
}

/// A spreadsheet quotes a cell that has quotes in it, and some programs quote every cell. Any
/// other quotes are a literal's own.
fn name(cell: &str, all_quoted: bool) -> String {
    unquoted(cell).filter(|inner| all_quoted || inner.contains('"')).unwrap_or_else(|| cell.into())
}

/// What a cell in quotes holds, where its own quotes are doubled.
fn unquoted(cell: &str) -> Option<String> {
    let inner = cell.strip_prefix('"')?.strip_suffix('"')?;
    (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\""))
}
