//! Finding one's way in unfamiliar data: [names as one types](Completer), the
//! [tree of classes](crate::Source::classes), and [questions to try](crate::Source::suggestions).

mod classes;
mod complete;
mod suggest;

pub use classes::{Class, Classes};
pub use complete::Completer;
pub use suggest::{Suggestion, SuggestionKind, Suggestions};
