/// Many lists in one array.
#[derive(Clone, Debug)]
pub(super) struct Rows<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Rows<T> {
    /// Puts each item in its row, and keeps their order within it.
    pub(super) fn new(row_count: usize, mut items: Vec<(usize, T)>) -> Self {
        items.sort_by_key(|&(row, _)| row);
        let mut starts = vec![0; row_count + 1];
        items.iter().for_each(|&(row, _)| starts[row + 1] += 1);
        (0..row_count).for_each(|row| starts[row + 1] += starts[row]);
        Self { starts, items: items.into_iter().map(|(_, item)| item).collect() }
    }

    /// Empty past the last row.
    #[inline]
    pub(super) fn row(&self, row: usize) -> &[T] {
        self.starts.get(row..row + 2).map_or(&[], |ends| &self.items[ends[0]..ends[1]])
    }
}
