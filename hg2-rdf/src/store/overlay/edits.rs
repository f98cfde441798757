//! The statements that were added or removed, merged into the rows of an index.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::terms::NewTerms;
use crate::store::index::Order;
use crate::store::statements::Rows;
use crate::store::{Pattern, Statement};

type Key = [u64; 4];

pub(super) struct Edits {
    /// Each with whether it is added to the indexes' rows, or removed from them.
    all: Vec<(Statement, bool)>,
    /// For each [`Order`], once it is needed.
    sorted: [OnceLock<Vec<Edit>>; 4],
}

#[derive(Clone, Copy)]
struct Edit {
    key: Key,
    statement: Statement,
    is_added: bool,
    /// How many more are added than removed, up to and with this one.
    gain: isize,
}

impl Edit {
    fn gain_before(&self) -> isize {
        self.gain - if self.is_added { 1 } else { -1 }
    }
}

impl Edits {
    pub(super) fn new(all: Vec<(Statement, bool)>) -> Self {
        Self { all, sorted: Default::default() }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Statement, bool)> {
        self.all.iter().copied()
    }

    /// The edits that fall among the rows which `order` has for `pattern`, if there are any.
    pub(super) fn patch<'a>(
        &'a self,
        terms: &'a NewTerms,
        pattern: Pattern,
        order: Order,
    ) -> Option<Patch<'a>> {
        let graph = pattern.graph.map(|graph| graph.map_or(0, |id| terms.key(id)));
        let [s, p, o] = [pattern.subject, pattern.predicate, pattern.object]
            .map(|part| part.map(|id| terms.key(id)));
        let wanted = order.arrange([s, p, o, graph]);
        let fixed = wanted.iter().take_while(|part| part.is_some()).count();
        let start = &wanted.map(Option::unwrap_or_default)[..fixed];

        let edits = self.sorted[order as usize].get_or_init(|| self.sort(terms, order));
        let edits = &edits[edits.partition_point(|edit| &edit.key[..fixed] < start)..];
        let edits = &edits[..edits.partition_point(|edit| &edit.key[..fixed] == start)];
        (!edits.is_empty()).then_some(Patch { terms, order, wanted, edits, row: None, last: None })
    }

    fn sort(&self, terms: &NewTerms, order: Order) -> Vec<Edit> {
        let edit = |(statement, is_added)| Edit {
            key: key(terms, order, statement),
            statement,
            is_added,
            gain: 0,
        };
        let mut edits: Vec<Edit> = self.iter().map(edit).collect();
        edits.sort_unstable_by_key(|edit| edit.key);
        let mut gain = 0;
        for edit in &mut edits {
            gain += if edit.is_added { 1 } else { -1 };
            edit.gain = gain;
        }
        edits
    }
}

#[inline]
fn key(terms: &NewTerms, order: Order, Statement { triple, graph }: Statement) -> Key {
    let [s, p, o] = triple.terms().map(|id| terms.key(id));
    order.arrange([s, p, o, graph.map_or(0, |id| terms.key(id))])
}

/// Merges some edits into the rows that they fall among.
#[derive(Clone)]
pub(in crate::store) struct Patch<'a> {
    terms: &'a NewTerms,
    order: Order,
    wanted: [Option<u64>; 4],
    edits: &'a [Edit],
    /// A row that was read, and has yet to be given.
    row: Option<(Key, Statement)>,
    last: Option<Key>,
}

impl Patch<'_> {
    pub(in crate::store) fn next(&mut self, rows: &mut Rows<'_>) -> Option<Statement> {
        loop {
            if self.row.is_none() {
                self.row = rows.next().map(|row| (key(self.terms, self.order, row), row));
            }
            let next = match (self.row, self.edits.first()) {
                (None, None) => return None,
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (Some((key, _)), Some(edit)) => key.cmp(&edit.key),
            };
            let row = self.row.take_if(|_| next.is_le());
            let edit = next.is_ge().then(|| self.edits.split_off_first()).flatten();
            let given = match edit {
                Some(edit) if edit.is_added && self.fits(edit.key) => {
                    Some((edit.key, edit.statement))
                }
                Some(_) => None,
                None => row,
            };
            if let Some((key, statement)) = given {
                self.last = Some(key);
                return Some(statement);
            }
        }
    }

    pub(in crate::store) fn bound(&self, rows: &Rows<'_>) -> usize {
        let ends = self.edits.first().zip(self.edits.last());
        let gain = ends.map_or(0, |(first, last)| last.gain - first.gain_before());
        (rows.bound() + usize::from(self.row.is_some())).saturating_add_signed(gain)
    }

    pub(in crate::store) fn skip_predicate(&mut self, rows: &mut Rows<'_>) {
        let (Order::Spog | Order::Opsg, Some(last)) = (self.order, self.last) else { return };
        let is_in_run = |key: &Key| key[..2] == last[..2];
        self.edits = &self.edits[self.edits.partition_point(|edit| is_in_run(&edit.key))..];
        // With no row waiting, the last one read was the last one given, or there are no more.
        if self.row.is_none_or(|(key, _)| is_in_run(&key)) {
            self.row = None;
            rows.skip_predicate();
        }
    }

    fn fits(&self, key: Key) -> bool {
        self.wanted.iter().zip(key).all(|(wanted, part)| wanted.is_none_or(|it| it == part))
    }
}
