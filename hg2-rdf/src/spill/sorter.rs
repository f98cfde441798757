use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io;

use super::{Scratch, Shelf, Spool, SpoolReader};

/// Sorts any number of keys and drops repeats. Whenever its buffer fills, it spools a sorted run.
pub(crate) struct Sorter {
    keys: Vec<u128>,
    capacity: usize,
    shelf: Shelf,
    runs: Vec<Spool>,
}

impl Sorter {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        let capacity = scratch.sorter_bytes() / size_of::<u128>();
        Self { keys: Vec::new(), capacity, shelf: Shelf::new(scratch), runs: Vec::new() }
    }

    #[inline]
    pub(crate) fn push(&mut self, key: u128) -> io::Result<()> {
        self.keys.push(key);
        if self.keys.len() >= self.capacity { self.spill() } else { Ok(()) }
    }

    /// Visits each distinct key, in ascending order.
    pub(crate) fn drain(mut self, mut visit: impl FnMut(u128) -> io::Result<()>) -> io::Result<()> {
        if self.runs.is_empty() {
            self.sort();
            return self.keys.into_iter().try_for_each(visit);
        }
        self.spill()?;
        drop(self.keys);

        let next = |run: &mut SpoolReader<'_>| run.record().map(|key| key.map(u128::from_le_bytes));
        let mut readers: Vec<_> = self.runs.iter().map(Spool::reader).collect();
        let mut heads = BinaryHeap::new();
        for (run, reader) in readers.iter_mut().enumerate() {
            heads.extend(next(reader)?.map(|key| Reverse((key, run))));
        }
        let mut last = None;
        while let Some(mut head) = heads.peek_mut() {
            let Reverse((key, run)) = *head;
            if last.replace(key) != Some(key) {
                visit(key)?;
            }
            match next(&mut readers[run])? {
                Some(key) => *head = Reverse((key, run)),
                None => drop(PeekMut::pop(head)),
            }
        }
        Ok(())
    }

    #[cold]
    fn spill(&mut self) -> io::Result<()> {
        self.sort();
        let mut run = self.shelf.spool();
        self.keys.drain(..).try_for_each(|key| run.put(&key.to_le_bytes()))?;
        run.seal()?;
        self.runs.push(run);
        Ok(())
    }

    fn sort(&mut self) {
        sort_in_parallel(&mut self.keys, rayon::current_num_threads());
        self.keys.dedup();
    }
}

/// Splits at the median until each thread has a part, since the standard library's sort is about
/// twice as fast as rayon's.
fn sort_in_parallel(keys: &mut [u128], threads: usize) {
    if threads <= 1 || keys.len() < 1 << 15 {
        return keys.sort_unstable();
    }
    let (low, _, high) = keys.select_nth_unstable(keys.len() / 2);
    let threads = threads.div_ceil(2);
    rayon::join(|| sort_in_parallel(low, threads), || sort_in_parallel(high, threads));
}
