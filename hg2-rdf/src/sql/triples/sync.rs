//! Keeps the `triples` copy of a snapshot in step with its updates.
//!
//! The database records its [`Position`] in the same transaction as the statements, so an update
//! is there exactly once, whenever a crash comes.

use std::path::Path;

use foldhash::HashSet;
use xxhash_rust::xxh3::Xxh3;

use super::edit::Edit;
use super::layout::{self, TABLES};
use crate::Source;
use crate::export::quads::quad;
use crate::sql::catalog::Table;
use crate::sql::cell::Cell;
use crate::sql::{Database, SqlError};
use crate::store::overlay::Change;
use crate::store::{Pattern, Statement, Store};
use crate::update::statement;

/// What a [`sync`](Database::sync) did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Synced {
    /// How many of the snapshot's updates the database lacked.
    pub updates: u64,
    /// How many statements it gained.
    pub inserted: u64,
    /// How many it lost.
    pub removed: u64,
}

impl Database {
    /// Brings a database that was [exported](Source::export_sql) from the snapshot at `path` up to
    /// date, in one transaction.
    ///
    /// It replays the updates that the database lacks. If the snapshot has been compacted since the
    /// last sync, it compares all statements, once. Syncing before an update too shows whether the
    /// database can follow it. A connection that was lost in between is made again.
    ///
    /// ```
    /// # use hg2_rdf::sql::{Database, ExportOptions};
    /// # use hg2_rdf::{Loader, input::Input, sparql::SparqlOptions, update::Transaction};
    /// # let folder = tempfile::tempdir()?;
    /// # let [snapshot, file] = ["art.hg2", "art.sqlite"].map(|name| folder.path().join(name));
    /// # let mut database = Database::create(&file.to_string_lossy())?;
    /// let empty = Loader::default().save([Input::quads([])], &snapshot)?;
    /// empty.export_sql(&mut database, &ExportOptions::default())?;
    ///
    /// let mut transaction = Transaction::begin(&snapshot)?;
    /// transaction.update("INSERT DATA { <urn:a> <urn:p> 1 }", &SparqlOptions::default())?;
    /// transaction.commit()?;
    /// assert_eq!(database.sync(&snapshot)?.inserted, 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sync(&mut self, path: impl AsRef<Path>) -> Result<Synced, SqlError> {
        self.revive()?;
        self.write(|database| catch_up(database, path.as_ref()))
    }
}

fn catch_up(database: &mut Database, path: &Path) -> Result<Synced, SqlError> {
    // Opened under the database's lock, it is at least as new as what any other sync wrote.
    let source = Source::open(path)?;
    let store = source.store()?;
    let tables = database.tables()?;
    layout::require(database, &tables, &TABLES)?;
    let (theirs, ours) = (Position::read(database)?, Position::of(store)?);
    if theirs.lineage != ours.lineage {
        return Err(SqlError::NotACopy(database.to_string()));
    }
    let newer = || SqlError::NewerCopy(database.to_string());
    let updates = ours.sequence.checked_sub(theirs.sequence).ok_or_else(newer)?;
    let held = (store.changes().len() as u64).checked_sub(updates).map(|held| held as usize);
    let edit = match held.filter(|&held| fingerprint(store, held) == theirs.fingerprint) {
        Some(held) => replayed(store, held),
        // Its last update is one of this log's, so no compaction explains the difference.
        None if held > Some(0) => return Err(SqlError::Diverged(database.to_string())),
        None => {
            source.verify()?;
            compared(store, database, &tables)?
        }
    };
    if theirs != ours {
        edit.apply(database)?;
        database.execute("DELETE FROM rdf_sync")?;
        database.insert(&layout::tables()[layout::SYNC], &mut |sink| sink(&ours.row()))?;
    }
    Ok(Synced { updates, inserted: edit.added.len() as u64, removed: edit.removed.len() as u64 })
}

/// A state of a snapshot.
#[derive(PartialEq, Eq)]
pub(super) struct Position {
    /// Names the snapshot as it was loaded.
    lineage: String,
    /// The number of its last update.
    sequence: u64,
    /// Tells apart two copies of one snapshot that have had different updates.
    fingerprint: String,
}

impl Position {
    pub(super) fn of(store: &Store) -> Result<Self, SqlError> {
        let history = store.history()?;
        let fingerprint = fingerprint(store, store.changes().len());
        Ok(Self {
            lineage: format!("{:016x}", history.lineage),
            sequence: history.sequence,
            fingerprint,
        })
    }

    fn read(database: &mut Database) -> Result<Self, SqlError> {
        let rows = database.texts("SELECT lineage, last_update, fingerprint FROM rdf_sync")?;
        let position =
            <[_; 1]>::try_from(rows).ok().and_then(|[[lineage, sequence, fingerprint]]| {
                Some(Self { lineage, sequence: sequence.parse().ok()?, fingerprint })
            });
        position.ok_or_else(|| SqlError::Damaged("rdf_sync must have one row".into()))
    }

    pub(super) fn row(&self) -> [Cell<'_>; 3] {
        let Self { lineage, sequence, fingerprint } = self;
        [lineage.as_str().into(), sequence.cast_signed().into(), fingerprint.as_str().into()]
    }
}

/// A hash of the snapshot's indexes and the first `count` updates of its log.
fn fingerprint(store: &Store, count: usize) -> String {
    format!("{:016x}", hash(store.snapshot().checksum(), &store.changes()[..count]))
}

/// Databases keep it, so its bytes are spelled out: those of `std::hash::Hash` differ between
/// platforms and compilers.
fn hash(seed: u64, changes: &[Change]) -> u64 {
    let mut hasher = Xxh3::with_seed(seed);
    for change in changes {
        for count in [change.new_terms.len(), change.removed.len(), change.added.len()] {
            hasher.update(&(count as u64).to_le_bytes());
        }
        for term in &change.new_terms {
            hasher.update(term.text.as_bytes());
            hasher.update(b"\n");
        }
        for Statement { triple, graph } in change.removed.iter().chain(&change.added) {
            let graph = graph.map_or(u32::MAX, |id| id.0);
            for id in triple.terms().map(|id| id.0).into_iter().chain([graph]) {
                hasher.update(&id.to_le_bytes());
            }
        }
    }
    hasher.digest()
}

/// The net effect of the log's updates after the first `held`.
fn replayed(store: &Store, held: usize) -> Edit {
    let (mut removed, mut added) = (HashSet::default(), HashSet::default());
    for change in &store.changes()[held..] {
        removed.extend(change.removed.iter().filter(|&gone| !added.remove(gone)));
        added.extend(change.added.iter().filter(|&new| !removed.remove(new)));
    }
    let quads = |statements: HashSet<Statement>| {
        let mut statements = Vec::from_iter(statements);
        statements.sort_unstable();
        statements.into_iter().map(|statement| quad(store, statement)).collect()
    };
    Edit { removed: quads(removed), added: quads(added) }
}

fn compared(store: &Store, database: &mut Database, tables: &[Table]) -> Result<Edit, SqlError> {
    let (mut kept, mut removed) = (HashSet::default(), Vec::new());
    super::read(database, tables, &mut |quad| {
        match statement(quad, |text| store.id(&text)).filter(|&it| store.asserts(it)) {
            Some(statement) => kept.extend([statement]),
            None => removed.push(quad.into_owned()),
        }
        Ok(())
    })?;
    let added = store.matching(Pattern::ANY).filter(|statement| !kept.contains(statement));
    Ok(Edit { removed, added: added.map(|statement| quad(store, statement)).collect() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::overlay::NewTerm;
    use crate::store::{TermId, Triple};

    #[test]
    fn the_hash_of_an_update_is_the_same_on_every_platform() {
        let triple = Triple::new(TermId(1), TermId(2), TermId(3));
        let change = Change {
            new_terms: vec![NewTerm { text: "<a>".into(), place: 0 }],
            added: vec![Statement { triple, graph: None }],
            ..Change::default()
        };
        let counts = b"\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\0\0\0\0\0\0\0";
        let ids = b"\x01\0\0\0\x02\0\0\0\x03\0\0\0\xff\xff\xff\xff";
        let bytes = [&counts[..], b"<a>\n", ids].concat();
        assert_eq!(hash(7, &[change]), xxhash_rust::xxh3::xxh3_64_with_seed(&bytes, 7));
    }
}
