//! An HG(2) that can be built and changed.
