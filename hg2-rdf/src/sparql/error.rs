//! What can go wrong in a query or an update.

use std::io;

use hg2_traverse::Stopped;

use super::SyntaxError;
use crate::LoadError;
use crate::ask::AskError;
use crate::export::ExportError;
use crate::input::Format;
use crate::update::UpdateError;

/// Why a query or an update did not run to its end.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SparqlError {
    /// The text is not SPARQL, or is too tangled to read safely.
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    /// It has more than this many patterns and other parts.
    #[error("it has more than {0} patterns; give long lists as VALUES, or send it in parts")]
    TooLarge(usize),
    /// An option is not an absolute IRI.
    #[error("\"{iri}\" is not an absolute IRI: {reason}")]
    #[non_exhaustive]
    BadIri {
        /// The option's value.
        iri: String,
        /// What is wrong with it.
        reason: String,
    },
    /// A regular expression in the text is not valid, or needs what hg2 does not have.
    #[error("cannot use the regular expression {pattern}: {reason}")]
    #[non_exhaustive]
    BadRegex {
        /// The expression, as a literal.
        pattern: String,
        /// What is wrong with it.
        reason: String,
    },
    /// It calls a function, given by its IRI, that hg2 does not have.
    #[error("there is no function {0}; hg2 has those of SPARQL, and the casts such as xsd:integer")]
    UnknownFunction(String),
    /// It calls a service, given by its IRI or variable, other than the one for paths.
    #[error("SERVICE {0} is refused: hg2 makes no network calls, and has only <urn:hg2:path>")]
    UnknownService(String),
    /// The block of the path service is not a path question.
    #[error("SERVICE <urn:hg2:path>: {0}")]
    PathService(String),
    /// The source is not RDF, or a path question failed.
    #[error(transparent)]
    Ask(#[from] AskError),
    /// A limit stopped it.
    #[error("{}", why(*.0))]
    Stopped(Stopped),
    /// The options name graphs, and so does the update.
    #[error("the update has USING or WITH, so its graphs cannot also be given beside it")]
    TwoDatasets,
    /// `CREATE` names a graph that has statements.
    #[error("the graph {0} already exists; CREATE SILENT allows that")]
    GraphExists(String),
    /// `ADD`, `COPY` or `MOVE` takes from a graph that has no statements.
    #[error("there is no graph {0} to take statements from; SILENT allows that")]
    NoSuchGraph(String),
    /// `LOAD` names something other than a local file, or may not read files.
    #[error("LOAD {iri} is refused: {reason}")]
    #[non_exhaustive]
    LoadRefused {
        /// What it names.
        iri: String,
        /// Why it is not read.
        reason: &'static str,
    },
    /// `LOAD` could not read its file.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// The transaction failed.
    #[error(transparent)]
    Update(#[from] UpdateError),
    /// An RDF syntax was asked for, and the query gives no graph.
    #[error("{0} is for CONSTRUCT and DESCRIBE; for this query use json, xml, csv or tsv")]
    NotAGraph(Format),
    /// A term, given as in N-Triples, has a character that XML does not allow.
    #[error("XML cannot hold a character of {0}; json and tsv can write everything")]
    NotXml(String),
    /// An RDF format could not write the result.
    #[error(transparent)]
    Export(#[from] ExportError),
    /// The database that was to answer it failed.
    #[cfg(feature = "sql")]
    #[error(transparent)]
    Database(Box<crate::sql::SqlError>),
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

fn why(stopped: Stopped) -> String {
    match stopped {
        Stopped::Cancelled => "it was cancelled".into(),
        Stopped::Memory => "the memory limit was reached".into(),
        other => other.to_string(),
    }
}

impl From<Stopped> for SparqlError {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}
