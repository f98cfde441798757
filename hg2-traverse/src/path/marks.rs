//! A byte for each stop, in memory that costs nothing until it is touched.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

use crate::Stopped;

const HUGE_PAGE: usize = 2 << 20;

#[derive(Default)]
pub(super) struct Marks(Option<MmapMut>);

impl Marks {
    /// At least `count` zeros.
    ///
    /// A search's marks lie far apart, so in a large view its first question would spend most of
    /// its time on a fault for each small page. Huge pages take a few.
    pub(super) fn new(count: usize) -> Result<Self, Stopped> {
        let is_large = count > HUGE_PAGE / 8;
        let length = if is_large { count.next_multiple_of(HUGE_PAGE) } else { count };
        let marks = MmapMut::map_anon(length).map_err(|_| Stopped::Memory)?;
        #[cfg(target_os = "linux")]
        if is_large {
            // It is only advice, which a kernel without such pages refuses.
            let _ = marks.advise(memmap2::Advice::HugePage);
        }
        Ok(Self(Some(marks)))
    }
}

impl Deref for Marks {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        self.0.as_deref().unwrap_or_default()
    }
}

impl DerefMut for Marks {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        self.0.as_deref_mut().unwrap_or_default()
    }
}
