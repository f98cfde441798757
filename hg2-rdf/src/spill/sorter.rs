use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::io::{self, BufRead};

use super::radix::{self, Key};
use super::{Scratch, Shelf, Spool, SpoolReader};

/// Sorts any number of keys and drops repeats. Whenever its buffer fills, it spools a sorted run.
pub(crate) struct Sorter<K = u128> {
    keys: Vec<K>,
    capacity: usize,
    shelf: Shelf,
    /// Each run, after how many times its keys have been merged.
    runs: Vec<(u32, Spool)>,
    fan_in: usize,
}

impl<K: Key> Sorter<K> {
    pub(crate) fn new(scratch: &Scratch) -> Self {
        Self {
            keys: Vec::new(),
            // Sorting takes as much room again.
            capacity: scratch.sorter_bytes() / 2 / size_of::<K>(),
            shelf: Shelf::new(scratch),
            runs: Vec::new(),
            fan_in: scratch.fan_in(scratch.sorter_bytes() / 4),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, key: K) -> io::Result<()> {
        self.keys.push(key);
        if self.keys.len() >= self.capacity { self.spill() } else { Ok(()) }
    }

    /// Visits each distinct key, in ascending order.
    pub(crate) fn drain(mut self, visit: impl FnMut(K) -> io::Result<()>) -> io::Result<()> {
        if self.runs.is_empty() {
            self.sort();
            return self.keys.into_iter().try_for_each(visit);
        }
        self.spill()?;
        drop(self.keys);
        merge(&self.runs, visit)
    }

    #[cold]
    fn spill(&mut self) -> io::Result<()> {
        self.sort();
        let mut run = self.shelf.spool();
        self.keys.chunks(64).try_for_each(|keys| run.put(bytemuck::cast_slice(keys)))?;
        self.keys.clear();
        let mut level = 0;
        // Like a counter that carries, so that the runs stay few and each key is merged seldom.
        loop {
            run.seal()?;
            self.runs.push((level, run));
            let first = self.runs.partition_point(|(other, _)| *other > level);
            if self.runs.len() - first < self.fan_in {
                return Ok(());
            }
            (level, run) = (level + 1, self.shelf.spool());
            merge(&self.runs.split_off(first), |key: K| run.put(bytemuck::bytes_of(&key)))?;
        }
    }

    fn sort(&mut self) {
        let mut spare = bytemuck::zeroed_vec(self.keys.len());
        radix::sort(&mut self.keys, &mut spare);
        self.keys.dedup();
    }
}

fn merge<K: Key>(
    runs: &[(u32, Spool)],
    mut visit: impl FnMut(K) -> io::Result<()>,
) -> io::Result<()> {
    let next = |run: &mut SpoolReader<'_>| {
        let key = run.fill_buf()?.get(..size_of::<K>()).map(bytemuck::pod_read_unaligned::<K>);
        run.consume(key.map_or(0, |_| size_of::<K>()));
        io::Result::Ok(key)
    };
    let mut readers: Vec<_> = runs.iter().map(|(_, run)| run.reader()).collect();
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

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted<K: Key>(keys: &[K], budget: usize) -> Vec<K> {
        let mut sorter = Sorter::new(&Scratch::new(budget, std::env::temp_dir()));
        keys.iter().try_for_each(|&key| sorter.push(key)).unwrap();
        let mut sorted = Vec::new();
        let collect = |key| {
            sorted.push(key);
            Ok(())
        };
        sorter.drain(collect).unwrap();
        sorted
    }

    #[test]
    fn keys_of_any_width_come_out_as_from_a_set_at_any_budget() {
        let mut random = fastrand::Rng::with_seed(1);
        let wide: Vec<u128> = (0..70_000).map(|_| random.u128(..) >> random.u32(..128)).collect();
        let mut expected = wide.clone();
        expected.sort_unstable();
        expected.dedup();
        let narrow = |keys: &[u128]| -> Vec<u64> {
            keys.iter().filter_map(|&key| key.try_into().ok()).collect()
        };
        // The least budget spills, and merges on several levels.
        for budget in [1 << 18, 1 << 30] {
            assert!(sorted(&wide, budget) == expected);
            assert!(sorted(&narrow(&wide), budget) == narrow(&expected));
        }
    }
}
