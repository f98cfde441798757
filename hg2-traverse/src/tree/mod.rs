//! How many stops are joined.
