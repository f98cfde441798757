//! An import into an RDF file or a snapshot.

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::sync::mpsc;

use super::ImportOptions;
use crate::export::serializer::Serializer;
use crate::input::{Format, Input, ReadError};
use crate::sql::{Database, Report, SqlError};
use crate::term::Prefixes;
use crate::{LoadError, Loader};

/// Those that describing a table takes.
const PREFIXES: [&str; 5] = ["owl", "rdf", "rdfs", "sh", "xsd"];

impl Database {
    /// Writes the statements of an [`import`](Self::import) as text. One that the format cannot
    /// hold is an error. The [module](crate::sql) has an example.
    pub fn import_text(
        &mut self,
        options: &ImportOptions,
        format: Format,
        out: impl Write,
    ) -> Result<Report, SqlError> {
        let (known, mut out) = (Prefixes::default(), BufWriter::with_capacity(1 << 16, out));
        let prefixes = known.iter().filter(|(prefix, _)| PREFIXES.contains(prefix));
        let report = Serializer::around(format, prefixes, &mut out, |serializer| {
            self.import_to(options, &mut |quad| Ok(serializer.write(quad)?))
        })?;
        out.flush()?;
        Ok(report)
    }

    /// Makes a snapshot at `path` of the statements of an [`import`](Self::import), as
    /// [`Loader::save`] does. It never replaces the database's own file.
    pub fn import_snapshot(
        mut self,
        options: &ImportOptions,
        loader: &Loader,
        path: impl AsRef<Path>,
    ) -> Result<Report, SqlError> {
        let path = path.as_ref();
        if self.file().is_some_and(|file| same_file::is_same_file(file, path).unwrap_or(false)) {
            return Err(SqlError::OutputIsDatabase(path.into()));
        }
        let (options, (sender, reports)) = (options.clone(), mpsc::channel());
        let input = Input::producer(self.to_string(), move |emit| {
            let report = self.import(&options, |quad| emit(quad).map_err(io::Error::other))?;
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
