//! An import into an RDF file or a snapshot.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::mpsc;

use oxrdf::GraphNameRef;
use oxrdfio::RdfSerializer;

use super::Import;
use crate::export::ExportError;
use crate::export::text::obstacle_in_xml;
use crate::input::{Format, Input, ReadError};
use crate::sql::{Database, Report, SqlError};
use crate::{LoadError, Loader};

const PREFIXES: [(&str, &str); 5] = [
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("sh", "http://www.w3.org/ns/shacl#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

impl Import {
    /// Writes the statements as text. One that the format cannot hold is an error.
    pub fn write(
        &self,
        database: &mut Database,
        format: Format,
        out: impl Write,
    ) -> Result<Report, SqlError> {
        let mut serializer = RdfSerializer::from_format(format.to_oxrdfio());
        for (prefix, namespace) in PREFIXES.into_iter().filter(|_| format != Format::JsonLd) {
            serializer = serializer.with_prefix(prefix, namespace).map_err(io::Error::other)?;
        }
        let keeps_graphs = format.to_oxrdfio().supports_datasets();
        let mut writer = serializer.for_writer(BufWriter::with_capacity(1 << 16, out));
        let report = self.run(database, |quad| {
            let obstacle = match format {
                _ if !keeps_graphs && quad.graph_name != GraphNameRef::DefaultGraph => {
                    Some("it is in a named graph")
                }
                Format::RdfXml => obstacle_in_xml(&quad.into_owned()),
                _ => None,
            };
            let Some(reason) = obstacle else { return writer.serialize_quad(quad) };
            let (statement, reason) = (quad.to_string(), reason.into());
            Err(io::Error::other(ExportError::Inexpressible { statement, reason }))
        })?;
        writer.finish()?.flush()?;
        Ok(report)
    }

    /// Makes a snapshot of the statements at `path`, as [`Loader::save`] does.
    pub fn save(
        &self,
        mut database: Database,
        loader: &Loader,
        path: impl AsRef<Path>,
    ) -> Result<Report, SqlError> {
        let (import, (sender, reports)) = (self.clone(), mpsc::channel());
        let input = Input::producer(database.to_string(), move |emit| {
            let report = import.run(&mut database, |quad| emit(quad).map_err(io::Error::other))?;
            Ok(sender.send(report)?)
        });
        match loader.save([input], path) {
            Ok(source) => {
                let statements = source.store()?.statement_count() as u64;
                Ok(Report { statements, ..reports.try_recv().map_err(io::Error::other)? })
            }
            Err(LoadError::Read(ReadError::Producer { cause, .. })) => Err(cause
                .downcast()
                .map_or_else(|other| io::Error::other(other).into(), |own| *own)),
            Err(error) => Err(error.into()),
        }
    }
}
