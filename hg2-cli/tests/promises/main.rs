//! Listings of what is promised to users, so that a change to it shows in review.

mod api;
mod help;
mod listing;
mod routes;
