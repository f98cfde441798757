//! Keeps the `triples` copy of a snapshot in step with its updates.
//!
//! The database records its [`Position`] in the same transaction as the statements, so an update
//! is there exactly once, whenever a crash comes.

use std::hash::Hash;
use std::path::Path;

use foldhash::HashSet;
use xxhash_rust::xxh3::Xxh3;

use super::edit::Edit;
use super::layout::{self, TABLES};
use crate::Source;
use crate::export::quads::quad;
use crate::sql::catalog::{self, Table};
use crate::sql::cell::Cell;
use crate::sql::warning::Tally;
use crate::sql::{Database, SqlError};
use crate::store::{Pattern, Statement, Store};
use crate::update::transaction::statement;

/// What a [`sync`] did.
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

/// Brings a database that was [exported](crate::sql::Export) from the snapshot at `path` up to date,
/// in one transaction.
///
/// It replays the updates that the database lacks. If the snapshot has been compacted since the
/// last sync, it compares all statements, once.
pub fn sync(path: impl AsRef<Path>, database: &mut Database) -> Result<Synced, SqlError> {
    database.write(|database| {
        // Opened under the database's lock, it is at least as new as what any other sync wrote.
        let source = Source::open(path.as_ref())?;
        let store = source.store()?;
        let tables = catalog::read(database, &mut Tally::default())?;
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
        Ok(Synced {
            updates,
            inserted: edit.added.len() as u64,
            removed: edit.removed.len() as u64,
        })
    })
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
    let mut hasher = Xxh3::with_seed(store.snapshot().checksum());
    for change in &store.changes()[..count] {
        let new_terms: Vec<_> = change.new_terms.iter().map(|term| &term.text).collect();
        (new_terms, &change.removed, &change.added).hash(&mut hasher);
    }
    format!("{:016x}", hasher.digest())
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
    let is_stored = |&Statement { triple, graph }: &Statement| {
        store.matching(Pattern { graph: Some(graph), ..Pattern::exactly(triple) }).next().is_some()
    };
    super::read(database, tables, &mut |quad| {
        match statement(quad, |text| store.id(&text)).filter(is_stored) {
            Some(statement) => kept.extend([statement]),
            None => removed.push(quad.into_owned()),
        }
        Ok(())
    })?;
    let added = store.matching(Pattern::ANY).filter(|statement| !kept.contains(statement));
    Ok(Edit { removed, added: added.map(|statement| quad(store, statement)).collect() })
}
