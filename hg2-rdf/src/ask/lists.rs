//! Lists of names, as people keep them in files.

use crate::input::{Input, ReadError, Warning};

/// A line's number, from 1, and its pair, unless it holds more or fewer than two names.
type PairLine = (usize, Option<[String; 2]>);

/// Reads tab-separated pairs of names, one on each line that is not blank.
/// The warning is about the encoding.
pub fn read_pairs(input: Input) -> Result<(Vec<PairLine>, Option<Warning>), ReadError> {
    let (text, warning) = input.read_text_and_warning()?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let pair = |line: &str| line.trim().split('\t').map(cell).collect::<Vec<_>>().try_into().ok();
    Ok((lines.map(|(number, line)| (number, pair(line))).collect(), warning))
}

/// Reads one name from each line that is not blank. The warning is about the encoding.
pub fn read_names(input: Input) -> Result<(Vec<String>, Option<Warning>), ReadError> {
    let (text, warning) = input.read_text_and_warning()?;
    Ok((text.lines().map(cell).filter(|name| !name.is_empty()).collect(), warning))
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
