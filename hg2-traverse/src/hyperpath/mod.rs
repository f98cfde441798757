//! What follows when a hyperedge needs its whole head.
