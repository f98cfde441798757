//! The `hg2` command.

fn main() {}
