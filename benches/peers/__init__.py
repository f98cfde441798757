"""The peer benchmark. `benches/compare` runs it, and `peers.cases` says how to add to it."""
