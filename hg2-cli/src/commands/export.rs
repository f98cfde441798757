use std::path::PathBuf;

use clap::Args;
use hg2_rdf::answer::Status;
use hg2_rdf::export::GraphFormat;
use hg2_rdf::input::Format;
use hg2_rdf::structure::Model;

use crate::args::{SourceArgs, heading, model};
use crate::exit::{self, Outcome};
use crate::extension;
use crate::output::Output;
use crate::render::counted;

#[derive(Args)]
#[command(after_help = "Example:\n  hg2 export examples/art.ttl --format nt")]
pub(crate) struct Export {
    /// Write RDF in one of the classic graph models, as hif, graphml or dot
    #[arg(long, value_parser = model(Model::ALL))]
    model: Option<Model>,
    /// Also write the statements that --infer gives, in the default graph
    #[arg(long, conflicts_with = "model")]
    inferred: bool,
    /// nt, nq, ttl, trig, rdf, jsonld, hif, graphml or dot [default: by the extension of the
    /// output, or else nq; for a model graphml, and for a general hypergraph hif]
    #[arg(long, value_parser = syntax, help_heading = heading::OUTPUT)]
    format: Option<Syntax>,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = heading::OUTPUT)]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy)]
enum Syntax {
    Rdf(Format),
    Graph(GraphFormat),
}

fn syntax(name: &str) -> Result<Syntax, &'static str> {
    const EXPECTED: &str = "expected nt, nq, ttl, trig, rdf, jsonld, hif, graphml or dot";
    Ok(match name.to_ascii_lowercase().as_str() {
        "hif" => Syntax::Graph(GraphFormat::Hif),
        "graphml" => Syntax::Graph(GraphFormat::GraphMl),
        "dot" | "gv" => Syntax::Graph(GraphFormat::Dot),
        _ => Syntax::Rdf(name.parse().map_err(|_| EXPECTED)?),
    })
}

impl Export {
    pub(crate) fn run(self, source: SourceArgs) -> Outcome {
        if let (Some(path), None) = (&self.output, self.chosen(true)) {
            extension::refuse_other_format(path)?;
        }
        let mut out = Output::open(self.output.as_deref(), source.files(None))?;
        let source = source.open()?;
        let format = match self.syntax(source.structure().is_ok()) {
            Syntax::Rdf(_) if self.model.is_some() => {
                return Err("--model is written as hif, graphml or dot, and not as RDF".into());
            }
            Syntax::Rdf(format) => format,
            Syntax::Graph(_) if self.inferred => {
                return Err("--inferred is written as RDF; export that in turn for a graph".into());
            }
            Syntax::Graph(format) => {
                source.export_graph(format, self.model, &mut out)?;
                out.finish()?;
                return Ok(Status::Found);
            }
        };
        let exported = match self.inferred {
            true => source.export_with_inferred(format, &mut out)?,
            false => source.export(format, &mut out)?,
        };
        out.finish()?;
        if exported.graphs_merged > 0 {
            let graphs = counted(exported.graphs_merged, "named graph");
            exit::warn(format_args!(
                "merged {graphs} into one; nq, trig and jsonld keep them apart"
            ));
        }
        Ok(Status::Found)
    }

    fn chosen(&self, is_rdf: bool) -> Option<Syntax> {
        self.format.or_else(|| match extension::of(self.output.as_ref()?)?.as_str() {
            "json" if !is_rdf || self.model.is_some() => Some(Syntax::Graph(GraphFormat::Hif)),
            other => syntax(other).ok(),
        })
    }

    fn syntax(&self, is_rdf: bool) -> Syntax {
        self.chosen(is_rdf).unwrap_or(match self.model {
            Some(_) => Syntax::Graph(GraphFormat::GraphMl),
            None if is_rdf => Syntax::Rdf(Format::NQuads),
            None => Syntax::Graph(GraphFormat::Hif),
        })
    }
}
