//! Where an answer goes: standard output, or a file that is replaced only once it is whole.

use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};
use hg2_rdf::answer::Status;
use hg2_rdf::hg2_core::snapshot::{MAGIC, Replacement};
use hg2_rdf::input::Input;

use crate::exit::{Failure, Outcome};
use crate::extension;
use crate::render::Palette;

static READER_HAS_LEFT: AtomicBool = AtomicBool::new(false);

/// Whether a write met a closed pipe. Whatever error that became, it is no failure.
pub(crate) fn reader_has_left() -> bool {
    READER_HAS_LEFT.load(Ordering::Relaxed)
}

pub(crate) struct Output {
    writer: BufWriter<Sink>,
    pub(crate) palette: Palette,
}

enum Sink {
    Stream(Box<dyn Write + Send>),
    File(Replacement, PathBuf),
}

impl Output {
    /// Standard output if there is no `path`. It never replaces one of `inputs`, or a snapshot.
    pub(crate) fn open<'a>(
        path: Option<&Path>,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Self, Failure> {
        let path = path.filter(|&path| path != Path::new("-"));
        path.map_or(Ok(()), extension::refuse_compression)?;
        let has_colour = path.is_none() && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        let sink = match path {
            None if has_colour => Sink::Stream(Box::new(anstream::stdout())),
            None => Sink::Stream(Box::new(io::stdout())),
            Some(path) => Sink::file(path, inputs).map_err(|error| unwritable(path, &error))?,
        };
        Ok(Self {
            writer: BufWriter::with_capacity(1 << 16, sink),
            palette: Palette::new(has_colour),
        })
    }

    /// Writes all of `text` to standard output.
    pub(crate) fn print(text: &[u8]) -> Outcome {
        let mut out = Self::open(None, [])?;
        out.write_all(text)?;
        out.finish()?;
        Ok(Status::Found)
    }

    pub(crate) fn json(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut *self, value)?;
        writeln!(self)
    }

    pub(crate) fn finish(self) -> io::Result<()> {
        match self.writer.into_inner()? {
            Sink::File(file, path) => file.commit().map_err(|error| unwritable(&path, &error)),
            mut stream => stream.flush(),
        }
    }
}

impl Sink {
    fn file<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> io::Result<Self> {
        if path.exists() && !path.is_file() {
            return Ok(Self::Stream(Box::new(File::options().write(true).open(path)?)));
        }
        if inputs.into_iter().map(Input::path).chain([Input::stdin()]).any(|it| it.reads(path)) {
            return Err(io::Error::other("it is an input of this command"));
        }
        let mut start = [0; MAGIC.len()];
        if File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == MAGIC
        {
            return Err(io::Error::other("it is a snapshot, which only `hg2 load` replaces"));
        }
        Ok(Self::File(Replacement::new(path)?, path.into()))
    }
}

fn unwritable(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
}

fn notice_closed_pipe(error: &io::Error) {
    READER_HAS_LEFT.fetch_or(error.kind() == io::ErrorKind::BrokenPipe, Ordering::Relaxed);
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(stream) => stream.write(bytes).inspect_err(notice_closed_pipe),
            Self::File(file, path) => file.write(bytes).map_err(|error| unwritable(path, &error)),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Stream(stream) => stream.flush().inspect_err(notice_closed_pipe),
            Self::File(file, _) => file.flush(),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
