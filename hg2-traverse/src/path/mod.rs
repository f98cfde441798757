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
//! `dijkstra` grows a `frontier` from both ends until it holds all the cheapest `walks`. At unit
//! costs, or on a [subdivided](hg2_core::read::View::subdivided) view, `breadth` stands in for it,
//! with a leaner loop on each `side`.
//!
//! `telling` picks the best of those walks. Or `dag` turns them into one layered graph, which is
//! counted, or listed in order by `listing`. Paths that are not the cheapest, or that a [`Mode`]
//! restricts, come from `ranking`, which searches again behind each `prefix`. All of these deal in
//! the `hop` to the next stop, and `cite` finds the steps afterwards.

mod answer;
mod automaton;
mod breadth;
mod cite;
mod count;
mod dag;
mod dijkstra;
mod frontier;
mod hop;
mod listing;
mod marks;
mod nearest;
mod pattern;
mod prefix;
mod query;
mod ranking;
mod searcher;
mod side;
mod space;
mod telling;
mod walks;

pub use answer::{Found, Outcome, Path};
pub use count::Count;
pub use pattern::Pattern;
pub use query::{Mode, Query, Select, Unsupported};
pub use searcher::Searcher;
