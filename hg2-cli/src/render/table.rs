//! Rows in aligned columns.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::text::brief;
use crate::output::Output;

/// A longer value pushes the rest of its row to the right, and leaves the other rows alone.
const WIDEST: usize = 48;

/// The first row is the heading.
pub(crate) fn aligned(out: &mut Output, rows: &[Vec<String>]) -> io::Result<()> {
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = brief(cell).width().min(WIDEST).max(*width);
        }
    }
    for (number, row) in rows.iter().enumerate() {
        let mut line = String::new();
        for (cell, width) in row.iter().map(|cell| brief(cell)).zip(&widths) {
            line += &cell;
            line += &" ".repeat(width.saturating_sub(cell.width()) + 2);
        }
        let style = if number == 0 { out.palette.strong } else { Default::default() };
        writeln!(out, "{style}{}{style:#}", line.trim_end())?;
    }
    Ok(())
}
