//! What the benchmarks share: a generated graph of any size.

mod scale_free;

pub use scale_free::ScaleFree;
