//! A batch, sorted and set aside until every batch is read.

use std::io;

use foldhash::HashSet;

use super::literals::LiteralCounts;
use super::term_sort::sorted_ids;
use crate::batch::{Batch, LocalId};
use crate::spill::{Shelf, Spool};
use crate::store::coding::TermEncoder;

/// A term's place in a run's sorted terms, counted from one. Zero is the default graph.
pub(super) type Rank = u32;

pub(super) struct Run {
    pub(super) terms: Spool,
    /// Four ranks each: subject, predicate, object and graph.
    pub(super) statements: Spool,
    pub(super) predicates: Vec<Rank>,
    pub(super) datatypes: Vec<Rank>,
}

impl Run {
    pub(super) fn seal(mut batch: Batch, shelf: &Shelf) -> io::Result<Self> {
        let datatypes = intern_datatypes(&mut batch);
        let mut ranks = vec![0; batch.term_count()];
        let (mut terms, mut encoder) = (shelf.spool(), TermEncoder::default());
        for (id, rank) in sorted_ids(&batch).into_iter().zip(1..) {
            ranks[id.index()] = rank;
            encoder.put(batch.term(id), &mut terms)?;
        }

        let mut statements = shelf.spool();
        let mut predicates = HashSet::default();
        for statement in batch.statements() {
            let ranked: [Rank; 4] = statement.map(|id| ranks[id.index()]);
            predicates.insert(ranked[1]);
            statements.put(bytemuck::bytes_of(&ranked))?;
        }
        terms.seal()?;
        statements.seal()?;
        Ok(Self {
            terms,
            statements,
            predicates: predicates.into_iter().collect(),
            datatypes: datatypes.into_iter().map(|id| ranks[id.index()]).collect(),
        })
    }
}

/// A literal has a connector to its datatype, so that needs an id too.
fn intern_datatypes(batch: &mut Batch) -> Vec<LocalId> {
    let mut literals = LiteralCounts::default();
    batch.ids().for_each(|id| literals.add(batch.term(id)));
    literals.by_datatype().keys().map(|datatype| batch.intern(datatype.as_bytes())).collect()
}
