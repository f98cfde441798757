//! Projection, `DISTINCT`, `ORDER BY`, `OFFSET` and `LIMIT`.

use std::cmp::Reverse;

use foldhash::HashSet;
use smallvec::SmallVec;

use super::{Flow, Frame, Halt, Run, VisitRow, had_enough};
use crate::sparql::plan::Select;
use crate::sparql::table::Cell;
use crate::sparql::value::Rank;

pub(super) type Cells = SmallVec<[Cell; 3]>;

/// How many rows are sorted in one go, with no look at the limits.
const SORTED_AT_ONCE: usize = 1 << 12;

/// A row that waits to be sorted. Ties keep the order of arrival.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    keys: SmallVec<[Key; 1]>,
    arrival: usize,
    cells: Cells,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Ascending(Rank),
    Descending(Reverse<Rank>),
}

impl<'a> Run<'a> {
    /// Visits the rows of `select`. The frame's row must have only pinned bindings.
    pub(super) fn select(&self, select: &'a Select, frame: Frame<'_>, visit: VisitRow<'_>) -> Flow {
        let end = select.limit.map_or(usize::MAX, |limit| select.offset.saturating_add(limit));
        let (mut seen, mut count, mut has_all) = (HashSet::default(), 0, select.limit == Some(0));
        if has_all {
            return Ok(());
        }
        let mut offer = |cells: &[Cell]| {
            if select.distinct {
                if !seen.insert(Cells::from_slice(cells)) {
                    return Ok(());
                }
                self.holding(seen.len() * (64 + size_of_val(cells)))?;
            }
            count += 1;
            if count > select.offset {
                visit(cells)?;
            }
            has_all = count == end;
            if has_all { Err(Halt::Enough) } else { Ok(()) }
        };
        let flow = if select.order.is_empty() {
            self.project(select, frame, &mut offer)
        } else {
            let wanted = if select.distinct { usize::MAX } else { end };
            self.in_order(&mut self.to_sort(select, wanted, frame)?, &mut offer)
        };
        if has_all { had_enough(flow).map(drop) } else { flow }
    }

    fn project(&self, select: &'a Select, frame: Frame<'_>, visit: VisitRow<'_>) -> Flow {
        let mut cells = vec![None; select.columns.len()];
        let next = &mut || {
            cells
                .iter_mut()
                .zip(&select.columns)
                .for_each(|(cell, &slot)| *cell = frame.row.get(slot));
            visit(&cells)
        };
        self.counting(&select.body, next, |next| self.in_place(&select.body, frame, next))
    }

    /// The rows with their keys. It holds no more than about twice the first `wanted`.
    fn to_sort(&self, select: &'a Select, wanted: usize, frame: Frame<'_>) -> Flow<Vec<Waiting>> {
        let (mut rows, mut arrival, mut bytes) = (Vec::<Waiting>::new(), 0, 0);
        self.project(select, frame, &mut |cells| {
            let keys = select.order.iter().map(|(key, descends)| {
                let rank = self.rank(key, frame)?;
                bytes += rank.bytes();
                Ok(if *descends { Key::Descending(Reverse(rank)) } else { Key::Ascending(rank) })
            });
            rows.push(Waiting { keys: keys.collect::<Flow<_>>()?, arrival, cells: cells.into() });
            (arrival, bytes) = (arrival + 1, bytes + size_of::<Waiting>() + size_of_val(cells));
            if rows.len() > wanted.saturating_mul(2).max(64) {
                bytes = bytes / rows.len() * wanted;
                rows.select_nth_unstable(wanted);
                rows.truncate(wanted);
            }
            self.holding(bytes)
        })?;
        Ok(rows)
    }

    /// Sorts by halves, so that the first rows come soon and a limit can stop the rest.
    fn in_order(&self, rows: &mut [Waiting], visit: VisitRow<'_>) -> Flow {
        self.check_limits()?;
        if rows.len() <= SORTED_AT_ONCE {
            rows.sort_unstable();
            return rows.iter().try_for_each(|row| visit(&row.cells));
        }
        let middle = rows.len() / 2;
        rows.select_nth_unstable(middle);
        let (low, high) = rows.split_at_mut(middle);
        self.in_order(low, visit)?;
        self.in_order(high, visit)
    }
}
