//! Edits that are gathered in memory, and committed as one record.

use std::fmt;
use std::path::Path;

use foldhash::HashMap;
use hg2_core::snapshot::SnapshotError;
use oxrdf::QuadRef;

use super::locked::{self, Locked};
use super::quads::{check, statement};
use super::{UpdateError, compaction, consequences};
use crate::store::overlay::{Change, NewTerm};
use crate::store::{Statement, Store, TermId};
use crate::term::Text;
use crate::{Loader, Source};

/// Changes that apply together or not at all. Dropping it before [`commit`](Self::commit) changes
/// nothing.
///
/// ```
/// use hg2_rdf::oxrdf::{GraphName, NamedNode, Quad};
/// use hg2_rdf::{Loader, input::Input, update::Transaction};
///
/// let folder = tempfile::tempdir()?;
/// let snapshot = folder.path().join("art.hg2");
/// let turtle = "<urn:Picasso> <urn:painted> <urn:Guernica> .";
/// Loader::default().save([Input::reader("art.ttl", turtle.as_bytes())], &snapshot)?;
///
/// let iri = |name| NamedNode::new(format!("urn:{name}"));
/// let met = Quad::new(iri("Kahlo")?, iri("knew")?, iri("Picasso")?, GraphName::DefaultGraph);
/// let mut transaction = Transaction::begin(&snapshot)?;
/// transaction.insert(&met)?;
/// let source = transaction.commit()?.source;
/// assert_eq!(source.path("Kahlo", "Guernica")?.paths[0].steps.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use = "it changes nothing until it is committed"]
pub struct Transaction {
    file: Option<Locked>,
    loader: Loader,
    before: Store,
    new_terms: Vec<NewTerm>,
    new_ids: HashMap<String, TermId>,
    /// Whether each is added to the statements before, or removed from them.
    edits: HashMap<Statement, bool>,
    /// The state so far, until the next edit.
    current: Option<Source>,
}

/// What a transaction did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Committed {
    /// The state after it.
    pub source: Source,
    /// How many statements are there that were not.
    pub inserted: u64,
    /// How many are gone.
    pub removed: u64,
    /// Why the log, though it is large, could not be folded in. The update is durable all the same.
    pub compaction_error: Option<UpdateError>,
}

impl Transaction {
    /// Begins to change the snapshot at `path`, once no other writer has it.
    pub fn begin(path: impl AsRef<Path>) -> Result<Self, UpdateError> {
        let (file, store) = Locked::open(path.as_ref())?;
        Ok(Self::new(Some(file), store))
    }

    /// Begins a changed copy of `source`. Nothing is written to any file.
    pub fn in_memory(source: &Source) -> Result<Self, UpdateError> {
        Ok(Self::new(None, source.store()?.clone()))
    }

    fn new(file: Option<Locked>, before: Store) -> Self {
        let (loader, new_terms, new_ids, edits, current) = Default::default();
        Self { file, loader, before, new_terms, new_ids, edits, current }
    }

    /// The memory budget and the progress report, should the snapshot have to be built again.
    pub fn rebuilding_with(self, loader: Loader) -> Self {
        Self { loader, ..self }
    }

    /// Adds a statement, and says whether it is new. A blank node is the store's one of that label.
    pub fn insert<'a>(&mut self, quad: impl Into<QuadRef<'a>>) -> Result<bool, UpdateError> {
        let quad = quad.into();
        check(quad)?;
        let statement = statement(quad, |text| Some(self.intern(text)));
        Ok(statement.is_some_and(|statement| self.set(statement, true)))
    }

    /// Removes an asserted statement, and says whether it was there.
    pub fn remove<'a>(&mut self, quad: impl Into<QuadRef<'a>>) -> bool {
        let statement = statement(quad.into(), |text| self.id(&text));
        statement.is_some_and(|statement| self.set(statement, false))
    }

    /// The source with the changes so far.
    pub fn source(&mut self) -> Result<&Source, UpdateError> {
        let current = match self.current.take() {
            Some(current) => current,
            None => self.in_memory_source(self.change()?)?,
        };
        Ok(self.current.insert(current))
    }

    /// Makes the changes. Once this returns they survive a crash, and until then a crash leaves all
    /// of them or none.
    pub fn commit(mut self) -> Result<Committed, UpdateError> {
        let inserted = self.edits.values().filter(|&&is_added| is_added).count() as u64;
        let removed = self.edits.len() as u64 - inserted;
        let done = |source| Committed { source, inserted, removed, compaction_error: None };
        let (change, mut file) = match (self.change()?, self.file.take()) {
            (Some(change), Some(file)) => (change, file),
            (change, _) => return self.in_memory_source(change).map(done),
        };
        let path = file.path.clone();
        let failure = |cause| locked::failure(&path, cause);
        if self.before.inference().is_some() {
            let after = self.before.changed(vec![change]).map_err(failure)?;
            return file.rewrite(after, &self.loader).map(done);
        }
        file.appender.append(&change).map_err(failure)?;
        let after = file.appender.snapshot().and_then(Store::open).map_err(failure)?;
        Ok(match compaction::is_due(&after).then(|| file.rewrite(after.clone(), &self.loader)) {
            Some(Ok(compacted)) => done(compacted),
            Some(Err(error)) => {
                Committed { compaction_error: Some(error), ..done(Source::of(after)) }
            }
            None => done(Source::of(after)),
        })
    }

    #[cfg(feature = "sparql")]
    pub(crate) fn before(&self) -> &Store {
        &self.before
    }

    /// Takes back the edits of `work` if it fails.
    #[cfg(feature = "sparql")]
    pub(crate) fn atomically<T, E>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let edits = self.edits.clone();
        work(self).inspect_err(|_| (self.edits, self.current) = (edits, None))
    }

    fn id(&self, text: &str) -> Option<TermId> {
        self.new_ids.get(text).copied().or_else(|| self.before.id(text))
    }

    /// A literal's datatype is a graph node, so it gets an id too.
    fn intern(&mut self, text: String) -> TermId {
        if let Some(literal) = Text::of(&text).literal() {
            self.intern(literal.datatype().into());
        }
        self.id(&text).unwrap_or_else(|| {
            let id = TermId((self.before.term_count() + self.new_terms.len()) as u32);
            self.new_ids.insert(text.clone(), id);
            self.new_terms.push(self.before.new_term(text));
            id
        })
    }

    /// Says whether that changes anything.
    fn set(&mut self, statement: Statement, is_wanted: bool) -> bool {
        let was_there = self.before.asserts(statement);
        let is_there = self.edits.remove(&statement).unwrap_or(was_there);
        if is_wanted != was_there {
            self.edits.insert(statement, is_wanted);
        }
        self.current.take_if(|_| is_wanted != is_there);
        is_wanted != is_there
    }

    /// `None` if nothing has changed.
    fn change(&self) -> Result<Option<Change>, UpdateError> {
        let [removed, added] = [false, true].map(|wanted| {
            let edits = self.edits.iter().filter(|&(_, &is_added)| is_added == wanted);
            let mut statements: Vec<Statement> = edits.map(|(&statement, _)| statement).collect();
            statements.sort_unstable();
            statements
        });
        let change =
            Change { new_terms: self.new_terms.clone(), removed, added, ..Change::default() };
        let complete =
            (!self.edits.is_empty()).then(|| consequences::complete(&self.before, change));
        complete.transpose().map_err(|cause| self.failure(cause))
    }

    fn in_memory_source(&self, change: Option<Change>) -> Result<Source, UpdateError> {
        let Some(change) = change else { return Ok(Source::of(self.before.clone())) };
        let after = self.before.changed(vec![change]).map_err(|cause| self.failure(cause))?;
        match self.before.inference() {
            Some(_) => Ok(self.loader.rebuild(after, None)?),
            None => Ok(Source::of(after)),
        }
    }

    fn failure(&self, cause: SnapshotError) -> UpdateError {
        locked::failure(self.file.as_ref().map_or("the source".as_ref(), |it| &it.path), cause)
    }
}

impl fmt::Debug for Transaction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, edits) = (self.file.as_ref().map(|file| &file.path), self.edits.len());
        let mut transaction = f.debug_struct("Transaction");
        transaction.field("path", &path).field("edits", &edits).finish_non_exhaustive()
    }
}
