//! Writes a graph in an RDF syntax.

use std::io::{BufWriter, Write};

use crate::input::Format;
use crate::sparql::{Query, SparqlError};

/// How many statements of Turtle are grouped by subject and written together.
const BLOCK: usize = 1 << 16;

impl Query<'_> {
    pub(super) fn write_graph(
        &self,
        format: Format,
        out: &mut BufWriter<dyn Write + '_>,
    ) -> Result<u64, SparqlError> {
        let run = self.start();
        if matches!(format, Format::NTriples | Format::NQuads) {
            return self.visit_texts(&run, &mut |cells| {
                cells.iter().flatten().try_for_each(|text| write!(out, "{text} "))?;
                Ok(writeln!(out, ".")?)
            });
        }
        // One Turtle document may follow another, which the other syntaxes do not allow.
        let block =
            if matches!(format, Format::Turtle | Format::TriG) { BLOCK } else { usize::MAX };
        let (mut statements, mut bytes) = (Vec::new(), 0);
        let rows = self.visit_texts(&run, &mut |cells| {
            if statements.len() == block {
                self.source.export_statements(&statements, format, &mut *out)?;
                (statements, bytes) = (Vec::new(), 0);
            }
            statements.push([0, 1, 2].map(|at| cells[at].unwrap_or_default().to_owned()));
            bytes += cells.iter().flatten().map(|text| 2 * text.len() + 64).sum::<usize>();
            run.holding(bytes)
        })?;
        self.source.export_statements(&statements, format, out)?;
        Ok(rows)
    }
}
