//! Writes a query's results in the standard formats, as they are found.

mod cells;
mod json;
mod statements;

use std::io::{BufWriter, Write};

pub(super) use cells::abbreviate;
use smallvec::SmallVec;
use sparesults::{QueryResultsFormat, QueryResultsSerializer};

use super::run::{Flow, Run};
use super::{Form, Query, SparqlError};
use crate::export::escape::KeepingReturns;
use crate::input::Format;
use crate::store::dictionary::Cursor;
use crate::term::Text;

/// How to write results.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResultFormat {
    /// SPARQL results JSON.
    Json,
    /// SPARQL results XML.
    Xml,
    /// SPARQL results CSV, with a `'` before any text that a spreadsheet would run as a formula.
    Csv,
    /// SPARQL results CSV with every text as it is. It is not safe to open in a spreadsheet.
    RawCsv,
    /// SPARQL results TSV. It loses nothing, and no cell starts as a formula does.
    Tsv,
    /// An RDF syntax, for a query of the form [`Form::Graph`].
    Rdf(Format),
}

/// What was written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Written {
    /// How many rows.
    pub rows: u64,
    /// How many cells [`ResultFormat::Csv`] put a `'` before.
    pub guarded: u64,
}

type VisitTexts<'v> = &'v mut dyn FnMut(&[Option<&str>]) -> Flow;

impl Query<'_> {
    /// Runs the query and writes its results. If it is stopped, they are left unfinished.
    ///
    /// A graph in JSON, XML, CSV or TSV is a table of subject, predicate and object.
    pub fn write(&self, format: ResultFormat, out: impl Write) -> Result<Written, SparqlError> {
        let (mut out, mut written) = (BufWriter::with_capacity(1 << 15, out), Written::default());
        let out: &mut BufWriter<dyn Write> = &mut out;
        match (format, self.form()) {
            (ResultFormat::Rdf(format), Form::Graph) => {
                written.rows = self.write_graph(format, out)?
            }
            (ResultFormat::Rdf(format), _) => return Err(SparqlError::NotAGraph(format)),
            (_, Form::Boolean) => {
                let answer = self.has_rows()?;
                format.serializer().serialize_boolean_to_writer(&mut *out, answer)?;
                written.rows = answer.into();
                writeln!(out)?;
            }
            (ResultFormat::Json, _) => written.rows = self.write_json(out)?,
            (ResultFormat::Xml, _) => written.rows = self.write_xml(out)?,
            _ => written = self.write_lines(format, out)?,
        }
        out.flush()?;
        Ok(written)
    }

    fn write_xml(&self, out: &mut BufWriter<dyn Write + '_>) -> Result<u64, SparqlError> {
        let (variables, serializer) = (self.variables(), ResultFormat::Xml.serializer());
        let out = KeepingReturns { out, is_xml: true };
        let mut writer = serializer.serialize_solutions_to_writer(out, variables.into())?;
        let rows = self.visit_texts(&self.start(), &mut |cells| {
            let terms = variables
                .iter()
                .zip(cells)
                .filter_map(|(name, text)| Some((name, Text::of((*text)?).to_term())));
            let terms: Vec<_> = terms.collect();
            if let Some((_, term)) = terms.iter().find(|(_, term)| !cells::fits_xml(term)) {
                return Err(SparqlError::NotXml(term.to_string()).into());
            }
            Ok(writer.serialize(terms.iter().map(|(name, term)| (*name, term)))?)
        })?;
        writeln!(writer.finish()?)?;
        Ok(rows)
    }

    fn write_lines(
        &self,
        format: ResultFormat,
        out: &mut BufWriter<dyn Write + '_>,
    ) -> Result<Written, SparqlError> {
        let is_tsv = format == ResultFormat::Tsv;
        let (mark, separator, end) = if is_tsv { ("?", "\t", "\n") } else { ("", ",", "\r\n") };
        let names: Vec<_> =
            self.variables().iter().map(|it| format!("{mark}{}", it.as_str())).collect();
        write!(out, "{}{end}", names.join(separator))?;
        let mut guarded = 0;
        let rows = self.visit_texts(&self.start(), &mut |cells| {
            for (at, cell) in cells.iter().enumerate() {
                if at > 0 {
                    out.write_all(separator.as_bytes())?;
                }
                match cell {
                    None => {}
                    Some(text) if is_tsv => cells::write_tsv(text, out)?,
                    Some(text) => {
                        guarded +=
                            u64::from(cells::write_csv(text, format == ResultFormat::Csv, out)?)
                    }
                }
            }
            Ok(out.write_all(end.as_bytes())?)
        })?;
        Ok(Written { rows, guarded })
    }

    /// Visits each row as its terms' N-Triples text, and counts them.
    fn visit_texts(&self, run: &Run<'_>, visit: VisitTexts<'_>) -> Result<u64, SparqlError> {
        let (mut cursors, mut rows) = (vec![Cursor::default(); self.variables().len()], 0);
        self.visit(run, &mut |cells| {
            let (terms, mut texts) = (run.terms.borrow(), SmallVec::<[_; 8]>::new());
            for (cell, cursor) in cells.iter().zip(&mut cursors) {
                texts.push(cell.map(|id| terms.read(id, cursor)));
            }
            rows += 1;
            visit(&texts)
        })?;
        Ok(rows)
    }
}

impl ResultFormat {
    fn serializer(self) -> QueryResultsSerializer {
        QueryResultsSerializer::from_format(match self {
            Self::Json => QueryResultsFormat::Json,
            Self::Xml => QueryResultsFormat::Xml,
            _ => QueryResultsFormat::Csv,
        })
    }
}
