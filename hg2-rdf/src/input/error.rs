//! Why reading stopped, and where.

use std::error::Error;
use std::{fmt, io};

/// Why an input could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not open or read it.
    #[error("cannot read {input}: {cause}")]
    Io {
        /// The input's name.
        input: String,
        /// What the system said.
        cause: io::Error,
    },
    /// Its content is at fault.
    #[error("{input}{}: {fault}{}", .place.as_ref().map_or(String::new(), |p| format!(":{p}")),
        .place.as_ref().map_or(String::new(), Place::excerpt))]
    Invalid {
        /// The input's name.
        input: String,
        /// Where the fault is, if it has one place.
        place: Option<Place>,
        /// What is wrong.
        fault: Fault,
    },
    /// The code that produces the statements failed.
    #[error("{input}: {cause}")]
    Producer {
        /// The input's name.
        input: String,
        /// The producer's own error.
        cause: Box<dyn Error + Send + Sync>,
    },
    /// An option cannot be used as given.
    #[error("{flag}: {problem}")]
    Option {
        /// The option, as the command line spells it.
        flag: &'static str,
        /// What is wrong with it.
        problem: String,
    },
    /// The statements were read, but could not be stored.
    #[error(transparent)]
    Sink(io::Error),
}

/// What is wrong with an input's content.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The text breaks its format's grammar.
    #[error("{0}")]
    Syntax(String),
}

/// A place in an input's text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: u64,
    /// The character within the line, from 1.
    pub column: u64,
}

impl Place {
    fn excerpt(&self) -> String {
        String::new()
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl ReadError {
    pub(super) fn io(input: &str, cause: io::Error) -> Self {
        Self::Io { input: input.to_owned(), cause }
    }
}
