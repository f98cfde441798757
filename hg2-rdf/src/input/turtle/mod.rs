//! Turtle and TriG, and the lines of N-Triples and N-Quads that are not plain.
//!
//! The parser is our own because it must do what oxttl cannot: repair a term and say where, number
//! anonymous nodes, and write terms straight into a batch with no allocation. The tests hold it to
//! oxttl and to the W3C suites.

mod document;
mod escape;
mod line;
mod terms;
mod token;
mod triples;

pub(super) use document::read;
pub(super) use line::LineParser;

/// A boxed error keeps the results that pass through the parser's hot paths small.
type Parsed<T = ()> = Result<T, Box<super::ReadError>>;
