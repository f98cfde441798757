//! From folders to the RDF files in them.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::format::extension;
use super::{Fault, Format, Input, ReadError, sniff};

/// Replaces each folder by the RDF files in and below it, in the order of their names.
pub(crate) fn expand(inputs: Vec<Input>) -> Result<Vec<Input>, ReadError> {
    let mut files = Vec::new();
    for input in inputs {
        match input.file().filter(|path| path.is_dir()) {
            Some(folder) => files.extend(rdf_files(folder)?.into_iter().map(Input::path)),
            None => files.push(input),
        }
    }
    Ok(files)
}

pub(super) fn rdf_files(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let (mut files, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    // Links may lead to one file twice, or in a circle.
    let mut seen = HashSet::new();
    while let Some(path) = pending.pop() {
        let failed = |cause| ReadError::io(&path.display().to_string(), cause);
        let is_folder = path.is_dir();
        if !(is_folder || is_rdf(&path)) || !seen.insert(path.canonicalize().map_err(failed)?) {
            continue;
        }
        if is_folder {
            pending.extend(visible_entries(&path).map_err(failed)?.into_iter().rev());
        } else {
            files.push(path);
        }
    }
    if files.is_empty() {
        let fault = Fault::NotRdf(
            "a folder with no RDF files in it; name those with an unusual extension one by one",
        );
        return Err(ReadError::invalid(&folder.display().to_string(), None, fault));
    }
    Ok(files)
}

/// A file that is named as RDF counts, and fails later if it is not. One whose name leaves it open
/// counts if it starts like RDF.
fn is_rdf(path: &Path) -> bool {
    match extension(path).as_deref() {
        None | Some("json" | "xml") => {
            path.is_file() && Input::path(path).open().is_ok_and(|s| sniff::is_clearly_rdf(&s))
        }
        Some(extension) => extension.parse::<Format>().is_ok(),
    }
}

/// Hidden entries are left out: `.git`, an editor's copies, the `._` files of macOS.
fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
