//! The [Hypergraph Interchange Format](https://github.com/HIF-org/HIF-standard), with G and C
//! under `metadata.hg2`.
//!
//! HIF's hyperedges run from `tail` to `head`, and ours from head to tail, so the two words change
//! places on the way in and out. A member with no direction is in both the head and the tail.
//!
//! ```
//! use hg2_core::hif::Hif;
//!
//! let hif = Hif::parse(br#"{"incidences": [
//!     {"edge": "burn", "node": "wood", "direction": "tail"},
//!     {"edge": "burn", "node": "ash", "direction": "head"}]}"#)?;
//! let (_, burn) = hif.hg2().hyperedges().next().unwrap();
//! assert_eq!(hif.frozen().stop(burn.head()[0]), hif.stop("wood"));
//! # Ok::<(), hg2_core::hif::HifError>(())
//! ```

mod document;
mod error;
mod item;
mod names;
mod network;
mod read;
mod write;

pub use error::HifError;
pub use item::{Id, Item};
pub use network::Hif;
