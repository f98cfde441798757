use std::io::{BufWriter, Seek, Write};

use hg2_core::snapshot::{Snapshot, SnapshotError, Writer};

use super::meter::{Meter, Report};
use crate::Phase;
use crate::input::Warning;
use crate::spill::Scratch;
use crate::store::history::{DATATYPES, Datatypes, HISTORY, History};
use crate::store::index::Shape;
use crate::store::{ASSERTED, KIND, META, Meta, Sections, Statements, Store};

/// A snapshot that is ready to be written.
pub(crate) struct Built {
    pub(super) meta: Meta,
    pub(super) shape: Shape,
    pub(super) datatypes: Datatypes,
    pub(super) history: Option<History>,
    pub(super) sections: Sections,
    pub(crate) warnings: Vec<Warning>,
}

impl Built {
    /// Keeps what `old` has besides its statements.
    pub(crate) fn succeed(&mut self, old: &Store) -> Result<(), SnapshotError> {
        self.meta.prefixes = old.prefixes().clone();
        self.history = Some(old.history()?);
        Ok(())
    }

    /// About the size of the snapshot.
    pub(crate) fn bytes(&self) -> u64 {
        self.sections.iter().map(|(_, spool)| spool.len()).sum()
    }

    /// Writes the snapshot to a file that has no name, and maps it.
    pub(crate) fn into_temporary(
        self,
        scratch: &Scratch,
        report: Report<'_>,
    ) -> Result<Snapshot, SnapshotError> {
        let mut file = tempfile::tempfile_in(scratch.folder())?;
        self.write(BufWriter::with_capacity(1 << 20, &mut file), report)?;
        Snapshot::from_file(&file)
    }

    pub(crate) fn write<W: Write + Seek>(
        self,
        out: W,
        report: Report<'_>,
    ) -> Result<W, SnapshotError> {
        let meter = Meter::start(Phase::Writing, self.bytes(), report);
        let mut writer = Writer::new(out, KIND)?;
        writer.encode(META, &self.meta)?;
        writer.encode(&Statements::shape_section(ASSERTED), &self.shape)?;
        writer.encode(DATATYPES, &self.datatypes)?;
        self.history.map(|history| writer.encode(HISTORY, &history)).transpose()?;
        for (name, spool) in self.sections {
            writer.section(&name, spool.reader())?;
            meter.add(spool.len());
        }
        Ok(writer.finish()?)
    }
}
