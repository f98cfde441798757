use std::io::Write;

use clap::{Args, ValueEnum};
use hg2_rdf::answer::Status;
use hg2_rdf::input::Format;
use hg2_rdf::sparql::{self, Form, ResultFormat, SparqlError};
#[cfg(feature = "sql")]
use hg2_rdf::sql::Database;

use crate::args::{OutputArgs, SourceArgs, SparqlArgs};
use crate::exit::{self, Outcome};
use crate::output::Output;
use crate::render::{self, counted, printable_lines};

#[derive(Args)]
#[command(after_help = "\
Example:
  hg2 query examples/art.ttl 'SELECT ?name { ?painter a :Painter; rdfs:label ?name }'")]
pub(crate) struct Query {
    /// Show the plan and the counts of a short trial run, in place of the results
    #[arg(long, conflicts_with = "format")]
    explain: bool,
    #[command(flatten)]
    sparql: SparqlArgs,
    #[command(flatten)]
    output: OutputArgs<QueryFormat>,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum QueryFormat {
    /// An aligned table, or Turtle for a graph
    #[default]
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
    pub(crate) fn run(self, mut source: SourceArgs) -> Outcome {
        let text = self.sparql.text.read(Some(&source.path))?;
        let out = self.output.open(source.files(self.sparql.text.file()))?;
        let options = self.sparql.options(source.load.base.as_deref());
        source.load.shares_base = true;
        #[cfg(feature = "sql")]
        if let Some(address) = source.path.to_str().filter(|it| Database::is_address(it)) {
            source.load.refuse_inference()?;
            source.load.report_nothing_parsed();
            return self.answer(Ok(Database::open(address)?.query(&text, &options)?), out);
        }
        self.answer(source.open()?.query(&text, &options), out)
    }

    fn answer(&self, query: Result<sparql::Query<'_>, SparqlError>, mut out: Output) -> Outcome {
        match query.and_then(|query| self.write(&query, &mut out)) {
            Ok(()) => Ok(out.finish().map(|()| Status::Found)?),
            Err(error) if self.output.output.is_some() => {
                self.sparql.failed(error, "no file was written")
            }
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
        let rows = match self.output.format().for_form(query.form()) {
            None => render::solutions::solutions(out, query)?,
            Some(format) => {
                let written = query.write(format, &mut *out)?;
                if written.guarded > 0 {
                    let cells = counted(written.guarded, "cell");
                    exit::warn(format_args!(
                        "put a ' before {cells} that a spreadsheet would run; \
                         raw-csv and tsv do not"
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
