//! Writes statements in an RDF format, and refuses any that the format cannot hold.

use std::io::{self, Write};

use oxrdf::{QuadRef, TermRef};
use oxrdfio::{RdfSerializer, WriterQuadSerializer};

use super::ExportError;
use super::escape::{KeepingReturns, is_barred_in_xml};
use crate::input::Format;

pub(crate) struct Serializer<'a, W: Write> {
    format: Format,
    writer: WriterQuadSerializer<KeepingReturns<&'a mut W>>,
}

impl<W: Write> Serializer<'_, W> {
    /// Writes a whole document, whose statements `work` gives.
    pub(crate) fn around<'p, T, E: From<ExportError> + From<io::Error>>(
        format: Format,
        prefixes: impl IntoIterator<Item = (&'p str, &'p str)>,
        mut out: W,
        work: impl FnOnce(&mut Serializer<'_, W>) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut setup = RdfSerializer::from_format(format.to_oxrdfio());
        // In JSON-LD a prefix would also change what an IRI with that scheme means.
        for (prefix, namespace) in prefixes.into_iter().filter(|_| format != Format::JsonLd) {
            setup = setup.with_prefix(prefix, namespace).map_err(io::Error::other)?;
        }
        let keeping = KeepingReturns { out: &mut out, is_xml: format == Format::RdfXml };
        let mut serializer = Serializer { format, writer: setup.for_writer(keeping) };
        let done = work(&mut serializer)?;
        serializer.writer.finish()?;
        if matches!(format, Format::RdfXml | Format::JsonLd) {
            writeln!(out)?;
        }
        Ok(done)
    }

    pub(crate) fn write(&mut self, quad: QuadRef<'_>) -> Result<(), ExportError> {
        let refusal = |reason| ExportError::Inexpressible { statement: quad.to_string(), reason };
        if !quad.graph_name.is_default_graph() && !self.format.to_oxrdfio().supports_datasets() {
            return Err(refusal("it is in a named graph".into()));
        } else if self.format == Format::RdfXml
            && let Some(reason) = obstacle_in_xml(quad)
        {
            return Err(refusal(reason.into()));
        }
        self.writer.serialize_quad(quad).map_err(|error| match error.kind() {
            io::ErrorKind::InvalidInput => refusal(error.to_string()),
            _ => error.into(),
        })
    }
}

/// What the serialiser would write although XML does not allow it.
fn obstacle_in_xml(quad: QuadRef<'_>) -> Option<&'static str> {
    let (mut predicate, mut object) = (quad.predicate, quad.object);
    loop {
        let is_in_name = |char: char| char.is_alphanumeric() || matches!(char, '_' | '-' | '.');
        let name = predicate.as_str().rsplit(|char| !is_in_name(char)).next().unwrap_or_default();
        if !name.contains(|char: char| char.is_alphabetic() || char == '_') {
            return Some("its predicate does not end in an XML name");
        }
        match object {
            TermRef::Triple(inner) => {
                (predicate, object) = (inner.predicate.as_ref(), inner.object.as_ref())
            }
            TermRef::Literal(literal) if literal.value().contains(is_barred_in_xml) => {
                return Some("XML cannot hold one of its characters");
            }
            _ => return None,
        }
    }
}
