//! The lines that were skipped, kept for `--rejects`.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use hg2_core::snapshot::MAGIC;
use tempfile::SpooledTempFile;

use super::{Input, ReadError};

/// One input's skipped lines. They wait here so that the file lists the inputs in order.
#[derive(Default)]
pub(super) struct Rejects(Option<SpooledTempFile>);

impl Rejects {
    pub(super) fn add(&mut self, lines: &[u8]) -> Result<(), ReadError> {
        if lines.is_empty() {
            return Ok(());
        }
        let spool = self.0.get_or_insert_with(|| SpooledTempFile::new(1 << 20));
        spool.write_all(lines).map_err(|error| refusal(format!("cannot keep the lines: {error}")))
    }

    pub(super) fn write_to(self, file: &mut File) -> Result<(), ReadError> {
        let Some(mut spool) = self.0 else { return Ok(()) };
        let copied = spool.rewind().and_then(|()| io::copy(&mut spool, file));
        copied.map(drop).map_err(|error| refusal(format!("cannot write the lines: {error}")))
    }
}

/// Creates or empties the file, unless that would destroy an input or a snapshot.
pub(super) fn create(path: &Path, inputs: &[Input]) -> Result<File, ReadError> {
    let name = path.display();
    if path.is_file() {
        if inputs.iter().chain([&Input::stdin()]).any(|input| input.reads(path)) {
            return Err(refusal(format!("{name} is an input")));
        }
        let mut start = [0; MAGIC.len()];
        let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
        if read.is_ok() && start == MAGIC {
            return Err(refusal(format!("{name} is a snapshot")));
        }
    }
    File::create(path).map_err(|error| refusal(format!("cannot write {name}: {error}")))
}

fn refusal(problem: String) -> ReadError {
    ReadError::Option { flag: "--rejects", problem }
}
