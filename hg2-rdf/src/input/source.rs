//! Where statements come from.

use std::convert::Infallible;
use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{fmt, mem};

use oxrdf::{Quad, QuadRef};

use super::compression::Bytes;
use super::stream::Stream;
use super::{ReadError, encoding};

/// A file, a folder, a stream, or statements made by code. Nothing is opened until it is read.
pub struct Input {
    pub(super) name: String,
    pub(super) path: Option<PathBuf>,
    pub(super) source: Source,
}

pub(super) enum Source {
    Path(PathBuf),
    Reader(Bytes),
    /// Looked at, with nothing consumed.
    Open(Stream),
    Producer(Producer),
}

pub(super) type Producer =
    Box<dyn FnOnce(Emit<'_>) -> Result<(), Box<dyn Error + Send + Sync>> + Send>;

/// Takes one statement from an [`Input::producer`]. After an error the producer should stop.
pub type Emit<'a> = &'a mut dyn FnMut(QuadRef<'_>) -> Result<(), ReadError>;

/// What an input holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// RDF, or at least neither of the others.
    Rdf,
    /// A hypergraph in the Hypergraph Interchange Format.
    Hif,
    /// An hg2 snapshot.
    Snapshot,
}

impl Input {
    /// A file, or a folder that stands for the RDF files in and below it.
    pub fn path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let name = path.display().to_string();
        Self { name, path: Some(path.clone()), source: Source::Path(path) }
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self::reader("standard input", io::stdin())
    }

    /// Any stream of bytes. `name` stands in messages, and its extension hints at the format.
    pub fn reader(name: impl Into<String>, reader: impl Read + Send + 'static) -> Self {
        Self { name: name.into(), path: None, source: Source::Reader(Box::new(reader)) }
    }

    /// Statements as oxrdf values.
    pub fn quads(quads: impl IntoIterator<Item = Quad, IntoIter: Send + 'static>) -> Self {
        Self::try_quads("the given statements", quads.into_iter().map(Ok::<_, Infallible>))
    }

    /// Statements from an iterator that may fail. Its first error ends the reading.
    pub fn try_quads<E: Into<Box<dyn Error + Send + Sync>>>(
        name: impl Into<String>,
        quads: impl IntoIterator<Item = Result<Quad, E>, IntoIter: Send + 'static>,
    ) -> Self {
        let mut quads = quads.into_iter();
        Self::producer(name, move |emit| {
            quads.try_for_each(|quad| Ok(emit(quad.map_err(Into::into)?.as_ref())?))
        })
    }

    /// Statements from a function that hands them over one by one. It runs once, on any thread.
    pub fn producer(
        name: impl Into<String>,
        produce: impl FnOnce(Emit<'_>) -> Result<(), Box<dyn Error + Send + Sync>> + Send + 'static,
    ) -> Self {
        Self { name: name.into(), path: None, source: Source::Producer(Box::new(produce)) }
    }

    /// What messages call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file or folder, if it is one.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Tells what the input holds from its first bytes, which can still be read afterwards.
    pub fn content(&mut self) -> Result<Content, ReadError> {
        if matches!(self.source, Source::Producer(_)) || self.file().is_some_and(Path::is_dir) {
            return Ok(Content::Rdf);
        }
        let stream = self.open()?;
        let content = if stream.start.starts_with(&hg2_core::snapshot::MAGIC) {
            Content::Snapshot
        } else {
            let text = encoding::decode(&stream.start);
            if text.trim_start().starts_with('{') && text.contains("\"incidences\"") {
                Content::Hif
            } else {
                Content::Rdf
            }
        };
        self.source = Source::Open(stream);
        Ok(content)
    }

    /// All the bytes, decompressed.
    pub fn read_bytes(mut self) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        let read = self.open()?.into_bytes().read_to_end(&mut bytes);
        read.map_err(|cause| ReadError::io(&self.name, cause))?;
        Ok(bytes)
    }

    /// All the text, decompressed and decoded, with no byte-order mark and `\n` for line ends.
    pub fn read_text(self) -> Result<String, ReadError> {
        Ok(encoding::decode(&self.read_bytes()?))
    }

    pub(super) fn open(&mut self) -> Result<Stream, ReadError> {
        match mem::replace(&mut self.source, Source::Reader(Box::new(io::empty()))) {
            Source::Path(path) => File::open(path).and_then(|file| Stream::open(Box::new(file))),
            Source::Reader(bytes) => Stream::open(bytes),
            Source::Open(stream) => Ok(stream),
            Source::Producer(_) => Err(io::Error::other("it is statements, not text")),
        }
        .map_err(|cause| ReadError::io(&self.name, cause))
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}

impl<P: AsRef<Path> + ?Sized> From<&P> for Input {
    fn from(path: &P) -> Self {
        Self::path(path.as_ref())
    }
}

impl From<PathBuf> for Input {
    fn from(path: PathBuf) -> Self {
        Self::path(path)
    }
}

impl From<String> for Input {
    fn from(path: String) -> Self {
        Self::path(path)
    }
}
