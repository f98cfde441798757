//! Gives a store its closure, in memory or in a snapshot.

use std::io::{self, Seek, Write};

use hg2_core::snapshot::{Snapshot, SnapshotError, Writer};

use super::target::Target;
use super::{LoadError, Phase, Progress};
use crate::build::{Built, Report};
use crate::infer::{Inference, close};
use crate::spill::Scratch;
use crate::store::{KIND, Store};

/// `store` must have no log.
pub(super) fn in_memory(
    store: Store,
    level: Inference,
    scratch: &Scratch,
) -> Result<Store, LoadError> {
    let closure = close(&store, level, scratch)?;
    Ok(store.with_closure(&closure).map_err(io::Error::other)?)
}

/// The rules read a store, so the asserted statements go to a temporary one first. `target` is not
/// touched until the closure is whole.
pub(super) fn saved(
    built: Built,
    level: Inference,
    scratch: &Scratch,
    target: Target<'_>,
    report: Report<'_>,
) -> Result<Snapshot, LoadError> {
    let asserted = built.into_temporary(scratch, report).and_then(Store::open);
    let asserted = asserted.map_err(io::Error::other)?;
    report(Progress::begin(Phase::Reasoning));
    let closure = close(&asserted, level, scratch)?;
    target.replace(|out| join([asserted.snapshot(), &closure], out))
}

fn join<W: Write + Seek>(parts: [&Snapshot; 2], out: W) -> Result<W, SnapshotError> {
    let mut writer = Writer::new(out, KIND)?;
    for part in parts {
        for name in part.section_names() {
            writer.section(name, &part.section(name)?[..])?;
        }
    }
    Ok(writer.finish()?)
}
