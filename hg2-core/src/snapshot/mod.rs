//! The snapshot container.
