//! `tree`, `connect` and `search`. The algorithms meet brute force in `hg2-traverse`; these tests
//! are about names, layers, words and answers.

mod connect;
mod forest;
mod ranking;
mod search;
mod sources;
mod word_index;
