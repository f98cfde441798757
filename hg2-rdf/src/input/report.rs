//! What reading found besides statements.

use std::fmt;

use super::Fault;
use super::place::{Place, locate};

/// What reading found besides statements.
#[derive(Debug, Default)]
pub(crate) struct Report {
    /// Each prefix, without its colon, and its IRI. Of two inputs, the first decides.
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) warnings: Vec<Warning>,
}

/// One kind of thing that was repaired, dropped or missed while reading, in all inputs together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    remark: Remark,
    count: u64,
    input: String,
    place: Option<Place>,
    /// Why the first line was skipped.
    fault: Option<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Remark {
    Windows1252,
    RelativeIri,
    IllegalIri,
    LanguageTag,
    MissingTag,
    SurrogatePair,
    QuotedTriple,
    BlankPredicate,
    UndefinedKey,
    SkippedLine,
    NoStatements,
}

impl Warning {
    /// How often it happened.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The input where it first happened.
    pub fn input(&self) -> &str {
        &self.input
    }

    /// The first place where it happened, if that is known.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A repair that can make two terms one says so.
        let (verb, noun, rest) = match self.remark {
            Remark::Windows1252 => ("read", "byte", " as Windows-1252, not being UTF-8"),
            Remark::RelativeIri => ("resolved", "relative IRI", " (--base says against what)"),
            Remark::IllegalIri => (
                "percent-encoded the illegal characters of",
                "IRI",
                ", merging with any IRI that was already written that way",
            ),
            Remark::LanguageTag => (
                "repaired",
                "language tag",
                " (as en_US to en-us), merging with any literal that was already tagged that way",
            ),
            Remark::MissingTag => (
                "read",
                "untagged rdf:langString literal",
                " as plain text, merging with any equal plain literal",
            ),
            Remark::SurrogatePair => ("joined", "escaped surrogate pair", " into characters"),
            Remark::QuotedTriple => ("rewrote", "older << s p o >> term", " as RDF 1.2"),
            Remark::BlankPredicate => ("dropped", "statement", " with a blank node as predicate"),
            Remark::UndefinedKey => ("dropped", "value", " whose key no @context defines"),
            Remark::SkippedLine => ("skipped", "bad line", ""),
            Remark::NoStatements => ("found no statements in", "input", ""),
        };
        let (plural, first) = if self.count == 1 { ("", "") } else { ("s", "; this is the first") };
        let place = locate(&self.input, &self.place);
        write!(f, "{place}: {verb} {} {noun}{plural}{rest}{first}", self.count)?;
        self.fault.iter().try_for_each(|fault| write!(f, ": {fault}"))
    }
}

/// Warnings in the making: one of each kind.
#[derive(Default)]
pub(super) struct Notes(Vec<Warning>);

impl Notes {
    /// `place` is asked only for the first of its kind, since finding it means counting lines.
    pub(super) fn add(
        &mut self,
        remark: Remark,
        count: u64,
        input: &str,
        place: impl FnOnce() -> Option<Place>,
    ) {
        match self.find(remark) {
            Some(known) => known.count += count,
            None => {
                let input = input.to_owned();
                self.0.push(Warning { remark, count, input, place: place(), fault: None });
            }
        }
    }

    pub(super) fn add_skipped_line(&mut self, input: String, place: Option<Place>, fault: Fault) {
        let remark = Remark::SkippedLine;
        self.append(Self(vec![Warning { remark, count: 1, input, place, fault: Some(fault) }]));
    }

    /// Takes in the notes on some later text.
    pub(super) fn append(&mut self, later: Self) {
        for warning in later.0 {
            match self.find(warning.remark) {
                Some(known) => known.count += warning.count,
                None => self.0.push(warning),
            }
        }
    }

    /// Moves every place down by some lines.
    pub(super) fn shift(&mut self, lines: u64) {
        self.0.iter_mut().flat_map(|warning| &mut warning.place).for_each(|at| at.line += lines);
    }

    pub(super) fn into_warnings(mut self) -> Vec<Warning> {
        self.0.sort_by_key(|warning| warning.remark);
        self.0
    }

    fn find(&mut self, remark: Remark) -> Option<&mut Warning> {
        self.0.iter_mut().find(|warning| warning.remark == remark)
    }
}
