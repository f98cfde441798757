use std::io::{BufWriter, Write};

use super::drawing::Drawing;
use super::{dot, graphml, hif};
use crate::Source;
use crate::ask::AskError;
use crate::export::ExportError;
use crate::source::Content;
use crate::structure::Model;

/// A format for graphs or hypergraphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphFormat {
    /// The Hypergraph Interchange Format, with G and C under `metadata.hg2`.
    Hif,
    /// GraphML, with its own `hyperedge` elements where there are hyperedges.
    GraphMl,
    /// Graphviz's DOT, in which a hyperedge is a point.
    Dot,
}

impl Source {
    /// Writes RDF in one of the classic models, after verifying the snapshot.
    ///
    /// With no `model` it writes the whole HG(2), except that for RDF in GraphML or DOT it takes
    /// [`Model::Multigraph`].
    ///
    /// ```
    /// use hg2_rdf::export::GraphFormat;
    /// use hg2_rdf::{Source, input::Input};
    ///
    /// let text = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
    /// let source = Source::open(Input::reader("data.ttl", text.as_bytes()))?;
    /// let mut dot = Vec::new();
    /// source.export_graph(GraphFormat::Dot, None, &mut dot)?;
    /// assert!(String::from_utf8(dot)?.contains(r#"label="painted""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export_graph(
        &self,
        format: GraphFormat,
        model: Option<Model>,
        out: impl Write,
    ) -> Result<(), ExportError> {
        self.verify()?;
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let drawing = || match &self.content {
            Content::Rdf(store) => Drawing::of_model(store, model.unwrap_or(Model::Multigraph)),
            Content::General(hif) => Drawing::of_general(hif),
        };
        match (format, &self.content) {
            (_, Content::General(_)) if model.is_some() => Err(AskError::NeedsRdf("--model"))?,
            (GraphFormat::Hif, Content::General(hif)) => hif.write(&mut out)?,
            (GraphFormat::Hif, Content::Rdf(store)) => hif::write(store, model, &mut out)?,
            (GraphFormat::GraphMl, _) => graphml::write(drawing(), &mut out)?,
            (GraphFormat::Dot, _) => dot::write(drawing(), &mut out)?,
        }
        Ok(out.flush()?)
    }
}
