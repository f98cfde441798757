//! How two stops are joined.
