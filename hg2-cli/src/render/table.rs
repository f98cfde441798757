//! Rows in aligned columns.

use std::io::{self, Write};

use hg2_rdf::relation::{Table, Tuple};
use unicode_width::UnicodeWidthStr;

use super::counted;
use super::text::brief;
use crate::output::Output;

/// A longer cell pushes the rest of its own row to the right, and leaves the other rows alone.
const WIDEST: usize = 60;

/// A class's instances.
pub(crate) fn instances(out: &mut Output, table: &Table) -> io::Result<()> {
    let (attributes, tuples) = (table.relation.attributes(), table.relation.tuples());
    let cell = |tuple: &Tuple, attribute: &str| {
        let names = tuple.get(attribute).iter().map(|value| table.name(value));
        let names = names.map(|name| if name.is_empty() { "\"\"" } else { name });
        let cell = names.collect::<Vec<_>>().join("; ");
        if attributes.last().is_some_and(|last| last == attribute) { cell } else { clipped(&cell) }
    };
    let row = |tuple| attributes.iter().map(|attribute| cell(tuple, attribute)).collect();
    let rows: Vec<_> = [attributes.to_vec()].into_iter().chain(tuples.iter().map(row)).collect();
    aligned(out, &rows)?;
    writeln!(out, "{}", counted(tuples.len() as u64, "row"))
}

/// No wider than its column, so that the cells after it stay under their headings.
fn clipped(cell: &str) -> String {
    let mut cell = brief(cell).into_owned();
    if cell.width() > WIDEST {
        while cell.width() >= WIDEST {
            cell.pop();
        }
        cell.push('…');
    }
    cell
}

/// The first row is the heading.
pub(crate) fn aligned(out: &mut Output, rows: &[Vec<String>]) -> io::Result<()> {
    let shortened = |row: &Vec<String>| row.iter().map(|cell| brief(cell).into_owned()).collect();
    let rows: Vec<_> = rows.iter().map(shortened).collect();
    let widths = widths(&rows);
    rows.iter().enumerate().try_for_each(|(number, row)| {
        let style = if number == 0 { out.palette.strong } else { Default::default() };
        writeln!(out, "{style}{}{style:#}", line(row, &widths))
    })
}

pub(super) fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |column: usize| rows.iter().map(|row| row[column].width().min(WIDEST)).max();
    (0..rows.first().map_or(0, Vec::len)).filter_map(width).collect()
}

pub(super) fn line(cells: &[String], widths: &[usize]) -> String {
    let mut line = String::new();
    for (cell, width) in cells.iter().zip(widths) {
        line += cell;
        line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
    }
    line.truncate(line.trim_end_matches(' ').len());
    line
}
