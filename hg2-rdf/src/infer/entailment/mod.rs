//! Whether one graph entails another, as "RDF 1.2 Semantics" defines it.
//!
//! Both graphs are rewritten with [`standins`], the premise is closed under the regime's rules, and
//! the conclusion is put to that closure as a [`question`].

mod decide;
mod question;
mod regime;
mod standins;
mod values;

pub use decide::{Entailed, EntailmentError};
pub use regime::{Entailment, Regime};
