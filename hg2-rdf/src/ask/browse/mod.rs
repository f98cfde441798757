//! Finding one's way in unfamiliar data: names as one types, the tree of classes, and questions
//! to try.

mod classes;
mod complete;
mod suggest;

pub use complete::Completer;
