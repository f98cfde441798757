//! Lists of names, as people keep them in files.

use crate::input::{Input, ReadError};

/// A line's number, from 1, and its pair, unless it holds more or fewer than two names.
type PairLine = (usize, Option<[String; 2]>);

/// Reads tab-separated pairs of names, one on each line that is not blank.
pub fn read_pairs(input: Input) -> Result<Vec<PairLine>, ReadError> {
    let text = input.read_text()?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let pair = |line: &str| line.trim().split('\t').map(cell).collect::<Vec<_>>().try_into().ok();
    Ok(lines.map(|(number, line)| (number, pair(line))).collect())
}

/// Reads one name from each line that is not blank.
pub fn read_names(input: Input) -> Result<Vec<String>, ReadError> {
    Ok(input.read_text()?.lines().map(cell).filter(|name| !name.is_empty()).collect())
}

/// A spreadsheet puts a cell that has quotes in it into quotes, and doubles its own.
fn cell(text: &str) -> String {
    let text = text.trim();
    let inner = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    match inner.filter(|inner| inner.contains("\"\"") && !inner.replace("\"\"", "").contains('"')) {
        Some(inner) => inner.replace("\"\"", "\""),
        None => text.into(),
    }
}
