//! What follows when a hyperedge needs its whole head: *B-connectivity*, after Gallo, Longo,
//! Pallottino and Nguyen, "Directed hypergraphs and applications" (1993).
//!
//! ```
//! use hg2_core::editable::Hg2;
//! use hg2_traverse::Budget;
//! use hg2_traverse::hyperpath::Reach;
//!
//! let mut kitchen = Hg2::<&str>::new();
//! let keys = ["flour", "water", "dough", "bread"].map(|name| kitchen.add_hypernode(name));
//! let knead = kitchen.add_hyperedge([keys[0], keys[1]], [keys[2]], "knead")?;
//! let bake = kitchen.add_hyperedge([keys[2]], [keys[3]], "bake")?;
//! let frozen = kitchen.freeze();
//! let [flour, water, _, bread] = keys.map(|key| frozen.stop(key).unwrap());
//!
//! let budget = Budget::default();
//! assert!(Reach::new([flour]).run(&frozen, &budget).hyperpath(&frozen, bread).is_none());
//! let reached = Reach::new([flour, water]).run(&frozen, &budget);
//! let hyperpath = reached.hyperpath(&frozen, bread).unwrap();
//! assert_eq!((hyperpath.links, hyperpath.cost), (vec![knead, bake], 2.0));
//! # Ok::<(), hg2_core::editable::EditError>(())
//! ```

mod reach;
mod reached;

pub use reach::Reach;
pub use reached::{Arrival, Hyperpath, Reached};
