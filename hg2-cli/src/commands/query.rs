use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::input::Format;
use hg2_rdf::sparql::{self, Form, ResultFormat, SparqlError};
#[cfg(feature = "sql")]
use hg2_rdf::sql::Database;

use crate::args::{SourceArgs, SparqlArgs};
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::{self, counted, printable_lines};

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 query examples/art.ttl 'SELECT ?name { ?painter a :Painter; rdfs:label ?name }'")]
pub(crate) struct Query {
    #[command(flatten)]
    source: SourceArgs,
    #[command(flatten)]
    sparql: SparqlArgs,
    /// Show the plan and the counts of a short trial run, in place of the results
    #[arg(long, conflicts_with = "format")]
    explain: bool,
    /// How to write the results [default: by the extension of FILE, or else text]
    #[arg(long, value_enum, help_heading = "Output")]
    format: Option<QueryFormat>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum QueryFormat {
    /// An aligned table, or Turtle for a graph
    #[value(alias = "table")]
    Text,
    #[value(alias = "srj")]
    Json,
    #[value(alias = "srx")]
    Xml,
    /// With a ' before any text that a spreadsheet would run
    Csv,
    /// With every text as it is
    RawCsv,
    Tsv,
    Nt,
    Nq,
    Ttl,
    Trig,
    Rdf,
    Jsonld,
}

impl QueryFormat {
    /// `None` is the table.
    fn for_form(self, form: Form) -> Option<ResultFormat> {
        Some(match self {
            Self::Text if form != Form::Graph => return None,
            Self::Json => ResultFormat::Json,
            Self::Xml => ResultFormat::Xml,
            Self::Csv => ResultFormat::Csv,
            Self::RawCsv => ResultFormat::RawCsv,
            Self::Tsv => ResultFormat::Tsv,
            Self::Nt => ResultFormat::Rdf(Format::NTriples),
            Self::Nq => ResultFormat::Rdf(Format::NQuads),
            Self::Text | Self::Ttl => ResultFormat::Rdf(Format::Turtle),
            Self::Trig => ResultFormat::Rdf(Format::TriG),
            Self::Rdf => ResultFormat::Rdf(Format::RdfXml),
            Self::Jsonld => ResultFormat::Rdf(Format::JsonLd),
        })
    }
}

impl Query {
    pub(crate) fn run(self) -> Outcome {
        let text = self.sparql.text(&self.source.path)?;
        if let Some((output, file)) = self.output.as_ref().zip(self.sparql.named_file())
            && same_file::is_same_file(output, file).unwrap_or(false)
        {
            return Err(format!("cannot write {}: it holds the query", output.display()).into());
        }
        let out = Output::open(self.output.as_deref(), &self.source.path)?;
        let options = self.sparql.options(self.source.base());
        #[cfg(feature = "sql")]
        if let Some(address) = self.source.path.to_str().filter(|it| Database::is_address(it)) {
            self.source.refuse_inference()?;
            return self.answer(Ok(Database::open(address)?.query(&text, &options)?), out);
        }
        self.answer(self.source.open()?.query(&text, &options), out)
    }

    fn answer(&self, query: Result<sparql::Query<'_>, SparqlError>, mut out: Output) -> Outcome {
        match query.and_then(|query| self.write(&query, &mut out)) {
            Ok(()) => Ok(out.finish().map(|()| Status::Found)?),
            Err(error) if self.output.is_some() => self.sparql.failed(error, "no file was written"),
            Err(error) => {
                drop(out);
                self.sparql.failed(error, "the results are not complete")
            }
        }
    }

    fn write(&self, query: &sparql::Query<'_>, out: &mut Output) -> Result<(), SparqlError> {
        if self.explain {
            return Ok(write!(out, "{}", printable_lines(&query.explain()?))?);
        }
        let extension = || self.output.as_ref()?.extension()?.to_str();
        let format = self.format.or_else(|| QueryFormat::from_str(extension()?, true).ok());
        let rows = match format.unwrap_or(QueryFormat::Text).for_form(query.form()) {
            None => render::solutions::solutions(out, query)?,
            Some(format) => {
                let written = query.write(format, &mut *out)?;
                if written.guarded > 0 {
                    let cells = counted(written.guarded, "cell");
                    exit::warn(format_args!(
                        "put a ' before {cells} that a spreadsheet would run; raw-csv and tsv do not"
                    ));
                }
                written.rows
            }
        };
        out.flush()?;
        // A count of nothing is one row.
        if rows <= 1 {
            exit::notes(&query.hints());
        }
        Ok(())
    }
}
