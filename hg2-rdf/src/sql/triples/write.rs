//! A whole dataset as rows.

use super::layout::{self, DEFAULT_GRAPH};
use super::sync::Position;
use crate::sql::SqlError;
use crate::sql::database::RowSink;
use crate::store::{Pattern, Store, TermId};
use crate::term::Text;

pub(in crate::sql) struct Rows<'a> {
    store: &'a Store,
    /// The store also has terms that no statement uses.
    used: Vec<bool>,
    predicates: Vec<TermId>,
    position: Position,
}

impl<'a> Rows<'a> {
    pub(in crate::sql) fn of(store: &'a Store) -> Result<Self, SqlError> {
        let (mut used, mut predicates) =
            (vec![false; store.term_count()], foldhash::HashSet::default());
        for statement in store.matching(Pattern::ANY) {
            predicates.insert(statement.triple.predicate);
            for id in statement.triple.terms().into_iter().chain(statement.graph) {
                used[id.index()] = true;
            }
        }
        let mut predicates = Vec::from_iter(predicates);
        predicates.sort_unstable();
        Ok(Self { store, used, predicates, position: Position::of(store)? })
    }

    /// Gives the rows of the table at this position in the layout.
    pub(in crate::sql) fn fill(
        &self,
        table: usize,
        sink: &mut RowSink<'_>,
    ) -> Result<(), SqlError> {
        let store = self.store;
        match table {
            layout::RESOURCE => self.terms(false, sink),
            layout::VALUE => self.terms(true, sink),
            layout::PREDICATE => self.predicates.iter().try_for_each(|&id| {
                sink(&[row_id(id).into(), Text::named_node(&store.text(id)).as_str().into()])
            }),
            layout::TRIPLE => store.matching(Pattern::ANY).try_for_each(|statement| {
                let [subject, predicate, object] = statement.triple.terms().map(row_id);
                let graph = statement.graph.map_or(DEFAULT_GRAPH, row_id);
                sink(&[subject, predicate, object, graph].map(Into::into))
            }),
            _ => sink(&self.position.row()),
        }
    }

    fn terms(&self, literals: bool, sink: &mut RowSink<'_>) -> Result<(), SqlError> {
        let store = self.store;
        let is_wanted =
            |&id: &TermId| self.used[id.index()] && store.roles(id).is_literal() == literals;
        store.ids().filter(is_wanted).try_for_each(|id| {
            sink(&layout::row(row_id(id), Text::of(&store.text(id)).to_term().as_ref()))
        })
    }
}

fn row_id(id: TermId) -> i64 {
    id.index() as i64 + 1
}
