//! A class as a relation without NULL, after Newman's *untyped relations*.
//!
//! A tuple has only the attributes that it has values for. A *typed* projection is an ordinary
//! table again, of the tuples that have all of its attributes.
//!
//! ```
//! use hg2_rdf::{Source, ask::Naming};
//!
//! let source = Source::open("../examples/suppliers.ttl")?;
//! let suppliers = source.table("Supplier", &[], &Naming::default())?.relation;
//! assert_eq!(suppliers.tuples().len(), 3);
//! assert_eq!(suppliers.typed(&["name", "status"]).tuples().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod class;
mod csv;

pub use algebra::{Relation, Tuple};
pub use class::{Table, TableError};
