//! A class as a relation without NULL, after Newman's *untyped relations*.
//!
//! A tuple has only the attributes that it has values for. A *typed* projection is an ordinary
//! table again, of the tuples that have all of its attributes.
//!
//! ```
//! use hg2_rdf::{Source, input::Input, relation::TableOptions};
//!
//! let turtle = "PREFIX : <urn:x:>
//!     :S1 a :Supplier; :name 'Smith'; :status 20 .
//!     :S3 a :Supplier; :name 'Blake' .";
//! let source = Source::open(Input::reader("suppliers.ttl", turtle.as_bytes()))?;
//! let suppliers = source.table("Supplier", &TableOptions::default())?.relation;
//! assert_eq!(suppliers.tuples().len(), 2);
//! assert_eq!(suppliers.typed(&["name", "status"]).tuples().len(), 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod algebra;
mod csv;
mod heading;
mod table;

pub use algebra::{Relation, Tuple};
pub use table::{Table, TableError, TableOptions};
