//! N-Triples and N-Quads, read by all threads at once.
//!
//! `file` deals out blocks of lines, `block` goes through one, and `plain` reads the lines that
//! are already in canonical form, which is nearly all.

mod block;
mod file;
mod plain;

pub(super) use file::LineFile;
