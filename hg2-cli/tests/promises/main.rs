//! Listings of what is promised to users, so that a change to it shows in review.

mod help;
mod listing;
