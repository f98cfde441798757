//! From an input's bytes to its text: decompressed, decoded, and cut into blocks.

mod blocks;
mod compression;
mod encoding;
mod stream;
mod window;

pub(super) use blocks::{Blocks, Cut};
pub(super) use encoding::mend;
pub(super) use stream::{Bytes, Stream};
pub(super) use window::Window;
