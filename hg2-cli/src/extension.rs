//! What the name of an output promises of its content.

use std::path::Path;

/// The extensions that stand for a format, besides a compression. Any other, such as `txt` or
/// `out`, may hold anything.
const FORMATS: &[&str] = &[
    "csv", "dot", "gexf", "gml", "graphml", "gv", "hg2", "hif", "html", "jpeg", "jpg", "json",
    "jsonld", "mermaid", "mmd", "n3", "nq", "nt", "ods", "owl", "parquet", "pdf", "png", "rdf",
    "svg", "trig", "tsv", "ttl", "xls", "xlsx", "xml",
];
const COMPRESSIONS: [&str; 5] = ["bz2", "gz", "xz", "zip", "zst"];

/// In lower case. `.hif.json` is `hif`.
pub(crate) fn of(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_str()?.to_ascii_lowercase();
    let extension = if name.ends_with(".hif.json") { "hif" } else { name.rsplit_once('.')?.1 };
    Some(extension.into())
}

pub(crate) fn refuse_compression(path: &Path) -> Result<(), String> {
    match of(path).is_some_and(|it| COMPRESSIONS.contains(&it.as_str())) {
        true => Err(format!("cannot write {}: hg2 does not compress; use a pipe", path.display())),
        false => Ok(()),
    }
}

/// For an extension that the command has no format for: fails if it stands for one.
pub(crate) fn refuse_other_format(path: &Path) -> Result<(), String> {
    match of(path).filter(|it| FORMATS.contains(&it.as_str())) {
        Some(format) => Err(format!(
            "cannot write {}: this command does not write {format}; its --help lists what it does",
            path.display()
        )),
        None => Ok(()),
    }
}

/// Fails if `path` is named as something that a SQLite file is not.
#[cfg(feature = "sql")]
pub(crate) fn require_database(path: &Path) -> Result<(), String> {
    if path == Path::new("-") {
        return Err("a database cannot go to standard output: name a file".into());
    }
    refuse_compression(path).and_then(|()| refuse_other_format(path))
}

/// Fails if `path` is named as something that a snapshot is not.
pub(crate) fn require_snapshot(path: &Path) -> Result<(), String> {
    refuse_compression(path)?;
    if of(path).is_none_or(|it| it == "hg2" || !FORMATS.contains(&it.as_str())) {
        return Ok(());
    }
    Err(format!(
        "cannot write {}: this makes a snapshot, so call it .hg2, or add --force; \
         `hg2 export` writes other formats",
        path.display()
    ))
}
