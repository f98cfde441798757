//! Tells statements, which must be built into a store, from files that open as they are.

use std::path::Path;

use hg2_core::hif::Hif;
use hg2_core::snapshot::{Snapshot, SnapshotError};

use super::{Content, LoadError, Source};
use crate::input::{self, Format, Input};
use crate::store::Store;

pub(super) enum Inputs {
    Rdf(Vec<Input>),
    /// A snapshot or a HIF file.
    Whole(Input),
}

pub(super) fn expand(
    inputs: impl IntoIterator<Item: Into<Input>>,
) -> Result<Vec<Input>, LoadError> {
    Ok(input::expand(inputs.into_iter().map(Into::into).collect())?)
}

/// Only a lone input stays open here, since a folder may hold more files than can be.
pub(super) fn sort_out(mut inputs: Vec<Input>) -> Result<Inputs, LoadError> {
    if let [only] = inputs.as_mut_slice()
        && only.content()? != input::Content::Rdf
    {
        return Ok(Inputs::Whole(inputs.remove(0)));
    }
    // HIF would pass for JSON-LD.
    let may_be_json = |file: &&Path| {
        file.is_file() && matches!(Format::from_path(file), None | Some(Format::JsonLd))
    };
    for file in inputs.iter().filter_map(Input::file).filter(may_be_json) {
        if Input::path(file).content()? == input::Content::Hif {
            return Err(LoadError::HifAmongOthers(file.into()));
        }
    }
    Ok(Inputs::Rdf(inputs))
}

/// A snapshot in a plain file is mapped. Anything else is read into memory.
pub(super) fn open_whole(mut input: Input) -> Result<Source, LoadError> {
    let name = input.name().to_owned();
    if input.content()? == input::Content::Hif {
        let hif = Hif::parse(&input.read_bytes()?)
            .map_err(|cause| LoadError::Hif { input: name, cause })?;
        return Ok(Source::new(Content::General(hif.into())));
    }
    let snapshot = match input.file().filter(|file| file.is_file()).map(Snapshot::open) {
        None | Some(Err(SnapshotError::NotASnapshot)) => Snapshot::from_bytes(input.read_bytes()?),
        Some(mapped) => mapped,
    };
    of_snapshot(&name, snapshot)
}

pub(super) fn of_snapshot(
    name: &str,
    snapshot: Result<Snapshot, SnapshotError>,
) -> Result<Source, LoadError> {
    let content = snapshot.and_then(|snapshot| match snapshot.kind() {
        Hif::KIND => {
            snapshot.verify()?;
            Ok(Content::General(Hif::from_snapshot(&snapshot)?.into()))
        }
        _ => Store::open(snapshot).map(Content::Rdf),
    });
    match content {
        Ok(content) => Ok(Source::new(content)),
        Err(cause) => Err(LoadError::Open { input: name.into(), cause }),
    }
}
