//! Where statements come from.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{fmt, mem};

use oxrdf::{Quad, QuadRef};
use same_file::Handle;

use super::folder::rdf_files;
use super::report::{Notes, Remark};
use super::text::{Bytes, Stream, mend};
use super::{Place, ReadError, Warning, limits, sniff};

/// A file, a folder, a stream, or statements made by code. Nothing is opened until it is read.
pub struct Input {
    pub(super) name: String,
    pub(super) path: Option<PathBuf>,
    pub(super) origin: Origin,
    is_stdin: bool,
}

pub(super) enum Origin {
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
        Self { name, path: Some(path.clone()), origin: Origin::Path(path), is_stdin: false }
    }

    /// Standard input.
    pub fn stdin() -> Self {
        Self { is_stdin: true, ..Self::reader("standard input", io::stdin()) }
    }

    /// Any stream of bytes. `name` stands in messages, and its extension hints at the format.
    pub fn reader(name: impl Into<String>, reader: impl Read + Send + 'static) -> Self {
        Self::unfiled(name.into(), Origin::Reader(Box::new(reader)))
    }

    /// Statements as oxrdf values.
    pub fn quads(quads: impl IntoIterator<Item = Quad, IntoIter: Send + 'static>) -> Self {
        let mut quads = quads.into_iter();
        Self::producer("the given statements", move |emit| {
            Ok(quads.try_for_each(|quad| emit(quad.as_ref()))?)
        })
    }

    /// Statements from a function that hands them over one by one. It runs once, on any thread.
    pub fn producer(
        name: impl Into<String>,
        produce: impl FnOnce(Emit<'_>) -> Result<(), Box<dyn Error + Send + Sync>> + Send + 'static,
    ) -> Self {
        Self::unfiled(name.into(), Origin::Producer(Box::new(produce)))
    }

    fn unfiled(name: String, origin: Origin) -> Self {
        Self { name, path: None, origin, is_stdin: false }
    }

    /// What messages call this input.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file or folder, if it is one.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Whether `file` is read for this input, by whatever name: as the input itself, as a file of
    /// its folder, or as standard input. Ask before replacing a file.
    pub fn reads(&self, file: impl AsRef<Path>) -> bool {
        // Only plain files are compared, since opening a named pipe would wait or use it up.
        let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
        let Some(file) = handle(file.as_ref()) else { return false };
        let is_it = |path: &Path| handle(path).is_some_and(|it| it == file);
        match self.file() {
            Some(path) if path.is_dir() => rdf_files(path).iter().flatten().any(|it| is_it(it)),
            Some(path) => is_it(path),
            None => self.is_stdin && Handle::stdin().is_ok_and(|it| it == file),
        }
    }

    /// Tells what the input holds from its first bytes, which can still be read afterwards.
    pub fn content(&mut self) -> Result<Content, ReadError> {
        if matches!(self.origin, Origin::Producer(_)) || self.file().is_some_and(Path::is_dir) {
            return Ok(Content::Rdf);
        }
        let stream = self.open()?;
        let content = sniff::content(&stream);
        // A regular file can be opened again, and thousands cannot stay open.
        self.origin = match self.file().filter(|path| path.is_file()) {
            Some(path) => Origin::Path(path.to_owned()),
            None => Origin::Open(stream),
        };
        Ok(content)
    }

    /// All the bytes, decompressed.
    pub(crate) fn read_bytes(mut self) -> Result<Vec<u8>, ReadError> {
        let bytes = self.open()?.into_bytes();
        self.read_whole(bytes)
    }

    /// All the text, decompressed and decoded, with no byte-order mark and `\n` for line ends.
    /// There is a warning if some bytes were not UTF-8, and were taken for Windows-1252.
    ///
    /// ```
    /// use hg2_rdf::input::Input;
    ///
    /// let utf16 = &b"\xff\xfeM\0\xe9\0\r\0\n\0"[..];
    /// assert_eq!(Input::reader("names", utf16).read_text()?, ("Mé\n".into(), None));
    /// # Ok::<(), hg2_rdf::input::ReadError>(())
    /// ```
    pub fn read_text(mut self) -> Result<(String, Option<Warning>), ReadError> {
        let utf8 = self.open()?.into_utf8().map_err(|cause| ReadError::io(&self.name, cause))?;
        let (mut text, mut notes) = (String::new(), Notes::default());
        if let Some((first, count)) = mend(&self.read_whole(utf8)?, &mut text) {
            let place = || Some(Place::new(Default::default(), &text, first));
            notes.add(Remark::Windows1252, count, &self.name, place);
        }
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Ok((text, notes.into_warnings().pop()))
    }

    fn read_whole(&self, bytes: Bytes) -> Result<Vec<u8>, ReadError> {
        let (mut whole, limit) = (Vec::new(), limits::WHOLE_INPUT);
        let read = bytes.take(limit.most as u64 + 1).read_to_end(&mut whole);
        read.map_err(|cause| ReadError::io(&self.name, cause))?;
        limit.check(whole.len()).map_err(|fault| ReadError::invalid(&self.name, None, fault))?;
        Ok(whole)
    }

    /// How many bytes there are to read, if that is known.
    pub(super) fn size(&self) -> Option<u64> {
        let metadata = self.file()?.metadata().ok()?;
        metadata.is_file().then_some(metadata.len())
    }

    pub(super) fn open(&mut self) -> Result<Stream, ReadError> {
        match mem::replace(&mut self.origin, Origin::Reader(Box::new(io::empty()))) {
            Origin::Path(path) => File::open(path).and_then(|file| Stream::open(Box::new(file))),
            Origin::Reader(bytes) => Stream::open(bytes),
            Origin::Open(stream) => Ok(stream),
            Origin::Producer(_) => Err(io::Error::other("it is statements, not text")),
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
