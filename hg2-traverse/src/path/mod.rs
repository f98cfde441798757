//! How two stops are joined.
//!
//! A [`Searcher`] answers a [`Query`] on a [`View`](hg2_core::read::View). Paths are ordered by
//!
//! 1. their cost,
//! 2. their number of steps,
//! 3. the product of their inner stops' degrees, least (*most telling*) first,
//! 4. the text of their stops, from the start.
//!
//! Between two stops, every [`Select`] combines with every option of a query. A search for the
//! [nearest](Query::nearest) stops combines with fewer: see [`Unsupported`]. Filters and weights
//! belong to the view.
//!
//! ```
//! use hg2_core::editable::Hg2;
//! use hg2_core::read::Layers;
//! use hg2_traverse::Budget;
//! use hg2_traverse::path::{Query, Searcher, Select};
//!
//! let mut hg2 = Hg2::<&str>::new();
//! let [a, b, c] = ["a", "b", "c"].map(|name| hg2.add_hypernode(name));
//! hg2.add_hyperedge([a], [b, c], "fork")?;
//! let frozen = hg2.freeze();
//! let ends = [a, c].map(|key| frozen.stop(key).unwrap());
//!
//! let query = Query::between(ends[0], ends[1]).select(Select::Cheapest(5));
//! let view = frozen.view(Layers::Data, &ends);
//! let found = Searcher::default().find(&view, &query, &Budget::default())?;
//! assert_eq!(Vec::from_iter(found.paths.iter().map(|path| path.cost)), [1.0, 2.0]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # How it works
//!
//! `space` is what is searched: the view, or its product with the `automaton` of a [`Pattern`].
//! `dijkstra` grows labels from both ends until it holds every cheapest walk, and `dag` turns those
//! into one layered graph, which is counted, or listed in order by `listing`. Paths that are not
//! the cheapest, or that a [`Mode`] restricts, come from `ranking`, which searches again behind
//! each `prefix`. All of these deal in stops, and `cite` finds the steps afterwards. At unit costs
//! `breadth` stands in for `dijkstra`, with a leaner loop on each `side`.

mod answer;
mod automaton;
mod breadth;
mod cite;
mod dag;
mod dijkstra;
mod frontier;
mod hop;
mod listing;
mod nearest;
mod pattern;
mod prefix;
mod query;
mod ranking;
mod searcher;
mod side;
mod space;
mod telling;

pub use answer::{Found, Outcome, Path};
pub use num_bigint::BigUint;
pub use pattern::Pattern;
pub use query::{Mode, Query, Select, Unsupported};
pub use searcher::Searcher;
