//! Rows that are held in memory, and looked up by whichever of their columns are given.

use std::sync::OnceLock;

use crate::store::TermId;

/// A term, or nothing where a variable is unbound.
pub(super) type Cell = Option<TermId>;

pub(super) struct Table {
    cells: Vec<Cell>,
    len: usize,
    /// For each column, the rows in its order. Each is sorted when it is first needed.
    indexes: Vec<OnceLock<Vec<usize>>>,
}

impl Table {
    pub(super) fn new(width: usize) -> Self {
        Self { cells: Vec::new(), len: 0, indexes: vec![OnceLock::new(); width] }
    }

    pub(super) fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.cells.extend(row);
        self.len += 1;
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn bytes(&self) -> usize {
        2 * size_of_val(&self.cells[..])
    }

    pub(super) fn row(&self, row: usize) -> &[Cell] {
        let width = self.indexes.len();
        &self.cells[row * width..][..width]
    }

    /// How many rows may agree with the `given` cells, and those rows. It goes by the one column
    /// that rules out most.
    pub(super) fn candidates(
        &self,
        given: impl Iterator<Item = Cell>,
    ) -> (usize, impl Iterator<Item = &[Cell]>) {
        let narrowed = given.enumerate().filter_map(|(column, cell)| {
            cell.map(|_| [self.rows_with(column, cell), self.rows_with(column, None)])
        });
        let best = narrowed.min_by_key(|[equal, unbound]| equal.len() + unbound.len());
        let all = 0..if best.is_some() { 0 } else { self.len };
        let [equal, unbound] = best.unwrap_or_default();
        let count = all.len() + equal.len() + unbound.len();
        (count, all.chain(equal.iter().chain(unbound).copied()).map(|row| self.row(row)))
    }

    fn rows_with(&self, column: usize, cell: Cell) -> &[usize] {
        let key = |&row: &usize| self.row(row)[column];
        let index = self.indexes[column].get_or_init(|| {
            let mut rows: Vec<_> = (0..self.len).collect();
            rows.sort_by_cached_key(key);
            rows
        });
        let from = &index[index.partition_point(|row| key(row) < cell)..];
        &from[..from.partition_point(|row| key(row) == cell)]
    }
}
