//! The solutions of a query as an aligned table.

use std::io::{self, Write};
use std::ops::ControlFlow;

use hg2_rdf::sparql::{Form, Query, SparqlError};

use super::table::{line, widths};
use super::{counted, printable};
use crate::output::Output;

/// How many rows set the widths of the columns. The rest are written as they come.
const MEASURED: usize = 1000;

/// It returns the number of rows.
pub(crate) fn solutions(out: &mut Output, query: &Query<'_>) -> Result<u64, SparqlError> {
    if query.form() == Form::Boolean {
        let answer = query.has_rows()?;
        writeln!(out, "{answer}")?;
        return Ok(answer.into());
    }
    let heading = query.variables().iter().map(|it| it.as_str().to_owned()).collect();
    let mut table = Table { out, held: vec![heading], widths: None };
    let (mut rows, mut written) = (0, Ok(()));
    let ran = query.each(|row| {
        let text = |term| printable(&query.abbreviate(term)).into_owned();
        rows += 1;
        written = table
            .push(row.iter().map(|cell| cell.as_ref().map(text).unwrap_or_default()).collect());
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    written?;
    if ran.is_ok() || rows > 0 {
        table.release()?;
    }
    ran?;
    let faint = out.palette.faint;
    writeln!(out, "{faint}{}{faint:#}", counted(rows, "row"))?;
    Ok(rows)
}

struct Table<'a> {
    out: &'a mut Output,
    /// The heading and the first rows, until the widths are set.
    held: Vec<Vec<String>>,
    widths: Option<Vec<usize>>,
}

impl Table<'_> {
    fn push(&mut self, row: Vec<String>) -> io::Result<()> {
        if let Some(widths) = &self.widths {
            return writeln!(self.out, "{}", line(&row, widths));
        }
        self.held.push(row);
        if self.held.len() > MEASURED { self.release() } else { Ok(()) }
    }

    fn release(&mut self) -> io::Result<()> {
        let held = std::mem::take(&mut self.held);
        let Some((heading, rows)) = held.split_first() else { return Ok(()) };
        let widths = self.widths.insert(widths(&held));
        let rule: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
        let (strong, faint) = (self.out.palette.strong, self.out.palette.faint);
        writeln!(self.out, "{strong}{}{strong:#}", line(heading, widths))?;
        writeln!(self.out, "{faint}{}{faint:#}", line(&rule, widths))?;
        rows.iter().try_for_each(|row| writeln!(self.out, "{}", line(row, widths)))?;
        self.out.flush()
    }
}
