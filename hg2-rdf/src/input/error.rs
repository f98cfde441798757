//! Why reading stopped, and where.

use std::error::Error;
use std::io;

use super::place::{Place, clip_to, locate};

/// Why an input could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The system could not open or read it.
    #[error("cannot read {input}: {cause}")]
    #[non_exhaustive]
    Io {
        /// The input's name.
        input: String,
        /// What the system said.
        cause: io::Error,
    },
    /// Its content is at fault.
    #[error("{}: {fault}{}{}", locate(.input, .place),
        .place.as_ref().map(Place::excerpt).unwrap_or_default(),
        .hint.map(|hint| format!("\n{hint}")).unwrap_or_default())]
    #[non_exhaustive]
    Invalid {
        /// The input's name.
        input: String,
        /// Where the fault is, if it has one place.
        place: Option<Place>,
        /// What is wrong.
        fault: Fault,
        /// What might get past it.
        hint: Option<&'static str>,
    },
    /// The code that produces the statements failed.
    #[error("{input}: {cause}")]
    #[non_exhaustive]
    Producer {
        /// The input's name.
        input: String,
        /// The producer's own error.
        cause: Box<dyn Error + Send + Sync>,
    },
    /// An option cannot be used as given.
    #[error("{flag}: {problem}")]
    #[non_exhaustive]
    Option {
        /// The option, as the command line spells it.
        flag: &'static str,
        /// What is wrong with it.
        problem: String,
    },
    /// The statements were read, but could not be stored.
    #[error(transparent)]
    Storage(io::Error),
}

/// What is wrong with an input's content.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The text breaks its format's grammar.
    #[error("{0}")]
    Syntax(String),
    /// The text ends in the middle of something.
    #[error("the input is cut off: it ends inside {0}")]
    CutOff(&'static str),
    /// It is something else, such as a web page.
    #[error("this is not RDF that hg2 reads, but {0}")]
    NotRdf(&'static str),
    /// The compressed stream is damaged.
    #[error("{0}")]
    Compression(String),
    /// The bytes are not text in the encoding that they claim.
    #[error("{0}")]
    Encoding(String),
    /// A JSON-LD context would have to be fetched from this URL.
    #[error("the JSON-LD context {url} is remote, and hg2 fetches nothing: \
        save a copy, and pass --context {url}=FILE", url = clip_to(.0, 2000))]
    RemoteContext(String),
    /// The input is past one of the limits of reading.
    #[error("past the limit of {limit} {what}")]
    #[non_exhaustive]
    Limit {
        /// What is counted.
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
}

impl Fault {
    /// Lets a fault pass through code that knows only [`io::Error`]. [`ReadError::io`] undoes it.
    pub(super) fn into_io(self) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidData, self)
    }

    /// Another parser's complaint, which may quote any amount of the input.
    pub(super) fn reported(complaint: impl ToString) -> Self {
        Self::Syntax(clip_to(&complaint.to_string(), 300))
    }
}

impl ReadError {
    pub(super) fn io(input: &str, cause: io::Error) -> Self {
        match cause.downcast::<Fault>() {
            Ok(fault) => Self::invalid(input, None, fault),
            Err(cause) => Self::Io { input: input.to_owned(), cause },
        }
    }

    pub(super) fn invalid(input: &str, place: Option<Place>, fault: Fault) -> Self {
        Self::Invalid { input: input.to_owned(), place, fault, hint: None }
    }

    /// Adds a hint to a fault in the text.
    pub(super) fn hinting(mut self, text: &'static str) -> Self {
        if let Self::Invalid { hint, place: Some(_), .. } = &mut self {
            *hint = Some(text);
        }
        self
    }
}
