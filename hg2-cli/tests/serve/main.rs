//! `hg2 serve`, as a process, spoken to over a socket. The page's tests are in `../explorer`.

mod api;
mod client;
mod guards;
mod limits;
mod sparql;
