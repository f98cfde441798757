//! Sorts rows into one order, as 64-bit keys if their parts fit: half the memory and disk.

use std::io;

use crate::spill::{Scratch, Sorter};
use crate::store::index::{Order, Row, Shape};

pub(super) struct RowSorter {
    order: Order,
    keys: Keys,
}

enum Keys {
    /// With the bits that each part takes, in the sorter's order.
    Narrow(Sorter<u64>, [u32; 4]),
    Wide(Sorter<u128>),
}

impl RowSorter {
    pub(super) fn new(scratch: &Scratch, order: Order, shape: &Shape) -> Self {
        let widths = shape.maxima(order).map(|max| u64::BITS - max.leading_zeros());
        let keys = match widths.iter().sum() {
            ..=u64::BITS => Keys::Narrow(Sorter::new(scratch), widths),
            _ => Keys::Wide(Sorter::new(scratch)),
        };
        Self { order, keys }
    }

    #[inline]
    pub(super) fn push(&mut self, row: Row) -> io::Result<()> {
        match &mut self.keys {
            Keys::Narrow(sorter, widths) => {
                let parts = self.order.arrange(row).into_iter().zip(*widths);
                sorter.push(parts.fold(0, |key, (part, width)| key << width | u64::from(part)))
            }
            Keys::Wide(sorter) => sorter.push(self.order.key(row)),
        }
    }

    /// Visits each distinct row, in order.
    pub(super) fn drain(self, mut visit: impl FnMut(Row) -> io::Result<()>) -> io::Result<()> {
        match self.keys {
            Keys::Narrow(sorter, widths) => sorter.drain(|mut key| {
                let mut parts = [0; 4];
                for (part, width) in parts.iter_mut().zip(widths).rev() {
                    *part = (key & ((1 << width) - 1)) as u32;
                    key >>= width;
                }
                visit(self.order.restore(parts))
            }),
            Keys::Wide(sorter) => sorter.drain(|key| visit(self.order.row(key))),
        }
    }
}
