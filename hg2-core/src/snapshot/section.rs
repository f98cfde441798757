use std::fmt;
use std::ops::Deref;

use bytes::Bytes;

/// The bytes of one section, in place. They outlive their [`Snapshot`](super::Snapshot), and
/// clones share them.
#[derive(Clone, Default)]
pub struct Section(pub(super) Bytes);

impl Deref for Section {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Section({} bytes)", self.len())
    }
}
