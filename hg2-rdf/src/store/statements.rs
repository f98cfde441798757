//! A set of statements in four orders, so that every pattern is a range of one of them.

use std::ops::Range;

use hg2_core::snapshot::{Snapshot, SnapshotError};

use super::index::{Index, Order, Row, Shape};
use super::packed::partition_point;
use super::{Pattern, Statement, TermId, Triple};

#[derive(Clone)]
pub(crate) struct Statements {
    predicates: Vec<TermId>,
    by_subject: Index,
    by_object: Index,
    by_predicate: Index,
    by_graph: Index,
}

impl Statements {
    /// Opens the sections whose names begin with `set`.
    pub(crate) fn open(snapshot: &Snapshot, set: &str, terms: u32) -> Result<Self, SnapshotError> {
        let name = Self::shape_section(set);
        let shape: Shape = snapshot.decode(&name)?;
        let has_predicates = shape.rows == 0 || !shape.predicates.is_empty();
        if shape.terms != terms || !has_predicates || shape.predicates.iter().any(|p| p.0 >= terms)
        {
            return Err(SnapshotError::in_section(&name));
        }
        let index = |order| Index::open(snapshot, set, order, &shape);
        Ok(Self {
            by_subject: index(Order::Spog)?,
            by_object: index(Order::Opsg)?,
            by_predicate: index(Order::Psog)?,
            by_graph: index(Order::Gspo)?,
            predicates: shape.predicates,
        })
    }

    pub(crate) fn shape_section(set: &str) -> String {
        format!("{set}.shape")
    }

    pub(crate) fn len(&self) -> usize {
        self.by_subject.len()
    }

    #[cfg(feature = "sparql")]
    pub(super) fn in_named_graphs(&self) -> usize {
        self.by_graph.len()
    }

    pub(crate) fn predicates(&self) -> &[TermId] {
        &self.predicates
    }

    /// The statements that match, in the order of the index that serves the pattern best. The same
    /// triple in several graphs comes in a row.
    #[inline]
    pub(crate) fn matching(&self, pattern: Pattern) -> Rows<'_> {
        let rank = |id| self.predicates.binary_search(&id).map_or(u32::MAX, |rank| rank as u32);
        let predicate = pattern.predicate.map(rank);
        let graph = pattern.graph.map(|graph| graph.map_or(0, |id| id.0 + 1));
        let wanted =
            [pattern.subject.map(|id| id.0), predicate, pattern.object.map(|id| id.0), graph];

        let index = self.best_index(wanted);
        let mut wanted = index.order.arrange(wanted);
        let Some(key) = wanted[0].take() else {
            return self.scan(index, 0, 0..index.len(), wanted);
        };
        let mut rows = index.span(key);
        for (column, part) in index.columns.iter().zip(&mut wanted[1..]) {
            let Some(value) = part.take() else { break };
            rows = column.equal_range(rows, value.into());
        }
        self.scan(index, key, rows, wanted)
    }

    /// See [`Store::pairs`](super::Store::pairs).
    #[inline]
    pub(super) fn pairs(
        &self,
        predicate: TermId,
        least_object: TermId,
    ) -> impl Iterator<Item = [TermId; 2]> {
        let (index, rank) = (&self.by_predicate, self.predicates.binary_search(&predicate));
        let [subjects, objects, _] = &index.columns;
        let rows = rank.map_or(0..0, |rank| index.span(rank as u32));
        rows.filter_map(move |row| {
            let object = TermId(objects.get(row) as u32);
            (object >= least_object).then(|| [TermId(subjects.get(row) as u32), object])
        })
    }

    #[inline]
    fn best_index(&self, wanted: [Option<u32>; 4]) -> &Index {
        let smaller =
            |a: &'_ Index, a_key, b: &'_ Index, b_key| a.span(a_key).len() <= b.span(b_key).len();
        let Self { by_subject, by_object, by_predicate, by_graph, .. } = self;
        match wanted {
            [Some(s), None, Some(o), _] if !smaller(by_subject, s, by_object, o) => by_object,
            [Some(_), ..] => by_subject,
            [_, _, Some(o), Some(g @ 1..)] if smaller(by_graph, g, by_object, o) => by_graph,
            [_, _, Some(_), _] => by_object,
            [_, Some(p), _, Some(g @ 1..)] if smaller(by_graph, g, by_predicate, p) => by_graph,
            [_, Some(_), ..] => by_predicate,
            [.., Some(1..)] => by_graph,
            _ => by_subject,
        }
    }

    #[inline]
    fn scan<'a>(
        &'a self,
        index: &'a Index,
        key: u32,
        rows: Range<usize>,
        filter: [Option<u32>; 4],
    ) -> Rows<'a> {
        let filter = filter.iter().any(Option::is_some).then_some(filter);
        let key_end = index.span(key).end;
        Rows { predicates: &self.predicates, index, key, key_end, rows, filter }
    }
}

/// The statements that match a pattern.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    predicates: &'a [TermId],
    index: &'a Index,
    key: u32,
    key_end: usize,
    rows: Range<usize>,
    /// The parts of the pattern that the index could not narrow, in its order.
    filter: Option<[Option<u32>; 4]>,
}

impl Rows<'_> {
    /// How many are left, at most. It is exact unless the pattern names a graph, or has a subject
    /// and an object but no predicate.
    #[inline]
    pub(crate) fn bound(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub(super) fn order(&self) -> Order {
        self.index.order
    }

    /// May jump over statements that share their key and predicate with the last one. A class has
    /// its instances in one such run, which a search of the data never needs.
    #[inline]
    pub(crate) fn skip_predicate(&mut self) {
        if let (Order::Spog | Order::Opsg, Some(last)) =
            (self.index.order, self.rows.start.checked_sub(1))
        {
            let predicates = &self.index.columns[0];
            let rest = self.rows.start..self.rows.end.min(self.key_end);
            self.rows.start = predicates.run_end(rest, predicates.get(last));
        }
    }

    /// Jumps from `row`, which has `end`, towards the next row that has `sought`. The statements
    /// between two hubs take a search for each predicate; a few rows are quicker to read through.
    fn seek(&mut self, row: usize, end: u32, sought: u32) {
        const FEW: usize = 48;
        let ([predicates, ends, _], sought) = (&self.index.columns, u64::from(sought));
        let mut rest = row + 1..self.rows.end;
        self.rows.start = if rest.len() <= FEW {
            rest.find(|&at| ends.get(at) == sought).unwrap_or(self.rows.end)
        } else {
            let run_end = predicates.run_end(rest, predicates.get(row));
            let from = if u64::from(end) < sought { row + 1 } else { run_end };
            partition_point(from..run_end, |at| ends.get(at) < sought)
        };
    }

    #[inline]
    fn statement(&self, [subject, predicate, object, graph]: Row) -> Option<Statement> {
        let predicate = *self.predicates.get(predicate as usize)?;
        let triple = Triple::new(TermId(subject), predicate, TermId(object));
        Some(Statement { triple, graph: graph.checked_sub(1).map(TermId) })
    }
}

impl Iterator for Rows<'_> {
    type Item = Statement;

    #[inline]
    fn next(&mut self) -> Option<Statement> {
        loop {
            let row = self.rows.next()?;
            while row >= self.key_end {
                self.key = self.key.checked_add(1)?;
                if self.key as usize + 1 >= self.index.starts.len() {
                    return None;
                }
                self.key_end = self.index.span(self.key).end;
            }
            let [a, b, c] = &self.index.columns;
            let end = b.get(row) as u32;
            if let Some([_, None, Some(sought), _]) = self.filter
                && end != sought
                && matches!(self.index.order, Order::Spog | Order::Opsg)
            {
                self.seek(row, end, sought);
                continue;
            }
            let parts = [self.key, a.get(row) as u32, end, c.get(row) as u32];
            let fits = |(wanted, part): (Option<u32>, u32)| wanted.is_none_or(|it| it == part);
            if self.filter.is_none_or(|filter| filter.into_iter().zip(parts).all(fits)) {
                return self.statement(self.index.order.restore(parts));
            }
        }
    }
}
