//! What entailment takes for granted.

use std::time::Duration;

use crate::term::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING, XSD_STRING};

/// What terms are taken to mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Regime {
    /// Nothing but that a blank node stands for something.
    Simple,
    /// Also that predicates are properties, and that a literal is an instance of its datatype.
    Rdf,
    /// Also all of RDFS.
    Rdfs,
}

/// A regime, and the datatypes that it recognises.
#[derive(Clone, Debug)]
#[must_use]
pub struct Entailment {
    pub(super) regime: Regime,
    pub(super) datatypes: Vec<String>,
    pub(super) timeout: Option<Duration>,
}

impl From<Regime> for Entailment {
    /// RDF and RDFS always recognise strings, with and without a language.
    fn from(regime: Regime) -> Self {
        let strings = [XSD_STRING, RDF_LANG_STRING, RDF_DIR_LANG_STRING].map(String::from);
        let datatypes = if regime == Regime::Simple { Vec::new() } else { strings.into() };
        Self { regime, datatypes, timeout: None }
    }
}

impl Entailment {
    /// Compares the literals of the datatype with this IRI by value. It may be a number, string or
    /// Boolean type of XML Schema, `rdf:JSON` or `rdf:XMLLiteral`.
    pub fn recognize(mut self, datatype: &str) -> Self {
        self.datatypes.push(format!("<{datatype}>"));
        self
    }

    /// Gives up on the conclusion's blank nodes after this long.
    pub fn timeout(self, time: Duration) -> Self {
        Self { timeout: Some(time), ..self }
    }
}
