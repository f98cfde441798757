//! The memory map.

use std::fs::File;
use std::io;

use bytes::Bytes;
use memmap2::MmapOptions;

/// Maps the first `length` bytes of a snapshot file.
#[expect(unsafe_code, reason = "a file cannot be mapped without it")]
pub(super) fn map(file: &File, length: u64) -> io::Result<Bytes> {
    let length = usize::try_from(length).map_err(io::Error::other)?;
    // SAFETY: the mapped bytes must not change while they are read. Writers replace a snapshot by
    // renaming, append only past its committed length, and otherwise touch only the header's
    // slots, which are read with `read` and never through the map. Another program that rewrites
    // the file in place is beyond what any mapping can guard against.
    let map = unsafe { MmapOptions::new().len(length).map(file)? };
    Ok(Bytes::from_owner(map))
}
