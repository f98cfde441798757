//! Trees, held against brute force on small random graphs.

mod brute;
mod damaged;
mod groups;
mod rooted;
mod samples;
mod spanning;
mod steiner;
