//! The list of instances, with what is known of their optima.

use std::error::Error;
use std::path::{Path, PathBuf};

/// A row of `instances.csv`.
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    /// The best published lower bound.
    pub(crate) lower: f64,
    /// The cost of the best published tree.
    pub(crate) upper: f64,
}

/// The entries of one track, from the columns `track`, `instance`, `file`, `lower` and `upper`.
pub(crate) fn read(folder: &Path, track: u8) -> Result<Vec<Entry>, Box<dyn Error>> {
    let path = folder.join("instances.csv");
    let place = path.display();
    let text = std::fs::read_to_string(&path).map_err(|error| format!("{place}: {error}"))?;
    let mut lines = text.lines().zip(1..);
    let header = lines.next().map_or("", |(line, _)| line);
    let mut entries = Vec::new();
    for (line, number) in lines {
        let field = |name| {
            let cell = header.split(',').zip(line.split(',')).find(|&(column, _)| column == name);
            cell.map(|(_, text)| text).ok_or(format!("{place}:{number}: there is no {name}"))
        };
        let value = |name| {
            field(name)?
                .parse::<f64>()
                .map_err(|error| format!("{place}:{number}: {name}: {error}"))
        };
        if value("track")? == f64::from(track) {
            let (name, path) = (field("instance")?.to_owned(), folder.join(field("file")?));
            entries.push(Entry { name, path, lower: value("lower")?, upper: value("upper")? });
        }
    }
    if entries.is_empty() {
        return Err(format!("{place} lists no instance of track {track}").into());
    }
    Ok(entries)
}
