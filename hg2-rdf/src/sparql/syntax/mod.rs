//! Gives text to spargebra's parser, so that none can overflow the stack or keep it busy for ever.

pub(crate) mod algebra;
mod diagnosis;
mod error;
mod operations;
mod survey;
mod tokens;

use std::borrow::Cow;
use std::ops::Range;

pub use error::SyntaxError;
pub(super) use operations::{Operation, Transfer, with_update};
use oxiri::Iri;
use spargebra::algebra::GraphPattern;
use spargebra::{SparqlParser, SparqlSyntaxError};
use survey::Survey;

use super::SparqlError;
use crate::term::Prefixes;

/// The namespace of the path service, which has the prefix `hg2:`.
pub(super) const NAMESPACE: &str = "urn:hg2:";

/// What holds before the text's own declarations.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    pub(crate) base: Option<&'a str>,
    pub(crate) prefixes: &'a Prefixes,
    /// Whether the data has a term. It settles which namespace is meant by a well-known prefix
    /// that has two, as `schema:` does.
    pub(crate) has_term: &'a dyn Fn(&str) -> bool,
}

/// Parses a query, and runs `work` on it and on the prefixes that it declares. The tree may be too
/// deep for an ordinary stack, even to drop, so it must not leave `work`.
pub(crate) fn with_query<T>(
    text: &str,
    surroundings: Surroundings<'_>,
    work: impl FnOnce(spargebra::Query, Prefixes) -> T,
) -> Result<T, SparqlError> {
    let mut reader = Reader::new(text, surroundings, Request::Query)?;
    with_stack(reader.survey.stack_bytes(), || {
        let mut query = reader.parse(0..text.len(), SparqlParser::parse_query)?;
        if let spargebra::Query::Select { pattern, .. } = &mut query
            && reader.survey.selects_all
        {
            order_columns(pattern, text);
        }
        reader.declared.reverse();
        Ok(work(query, Prefixes::new(reader.declared)))
    })
}

/// Puts the columns of `SELECT *` in the order of the text. The parser sorts them by name.
fn order_columns(mut pattern: &mut GraphPattern, text: &str) {
    while let GraphPattern::Slice { inner, .. }
    | GraphPattern::Distinct { inner }
    | GraphPattern::Reduced { inner } = pattern
    {
        pattern = inner;
    }
    if let GraphPattern::Project { variables, .. } = pattern {
        let mut places = foldhash::HashMap::default();
        for (token, ..) in survey::walk(text) {
            places.entry(token.text.strip_prefix(['?', '$'])).or_insert(token.start);
        }
        variables.sort_by_key(|variable| places.get(&Some(variable.as_str())).copied());
    }
}

/// Runs `work` with so many `bytes` of stack: the thread's own if it has them, or else a new one.
pub(super) fn with_stack<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(bytes, bytes + (2 << 20), work)
}

pub(super) fn absolute(iri: &str) -> Result<Iri<String>, SparqlError> {
    let bare = iri.strip_prefix('<').and_then(|iri| iri.strip_suffix('>')).unwrap_or(iri);
    Iri::parse(bare.to_owned())
        .map_err(|error| SparqlError::BadIri { iri: iri.into(), reason: error.to_string() })
}

/// What the text is to be.
#[derive(Clone, Copy)]
enum Request {
    Query,
    Update,
}

struct Reader<'a> {
    text: &'a str,
    /// What the parser gets. Everything in it is at the same place.
    respelled: Cow<'a, str>,
    request: Request,
    survey: Survey<'a>,
    /// It knows what has been declared so far, as do the two fields below.
    parser: SparqlParser,
    base: Option<Iri<String>>,
    declared: Vec<(String, String)>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, around: Surroundings<'_>, request: Request) -> Result<Self, SparqlError> {
        let (survey, parser) = (Survey::of(text)?, SparqlParser::new());
        let mut respelled = Cow::Borrowed(text);
        for word in &survey.capitals {
            respelled.to_mut()[word.start..word.end()].make_ascii_lowercase();
        }
        let mut reader =
            Self { text, respelled, request, survey, parser, base: None, declared: Vec::new() };
        if let Some(base) = around.base {
            reader.declare(None, absolute(base)?);
        }
        for name in std::mem::take(&mut reader.survey.undeclared) {
            let (prefix, local) = name.prefixed_name().unwrap_or_default();
            match around.namespace(prefix, local) {
                Some(namespace) => reader.declare(Some(prefix), namespace),
                None => reader.survey.undeclared.push(name),
            }
        }
        Ok(reader)
    }

    fn parse<T>(
        &mut self,
        part: Range<usize>,
        parse: fn(SparqlParser, &str) -> Result<T, SparqlSyntaxError>,
    ) -> Result<T, SyntaxError> {
        let parse =
            |text: &str| parse(self.parser.clone(), text).map_err(|error| error.to_string());
        let parsed = parse(&self.respelled[part.clone()])
            .map_err(|message| self.diagnose(part.clone(), &message, &|text| parse(text).err()))?;
        let place = |offset| self.survey.declarations.partition_point(|it| it.1.start < offset);
        for at in place(part.start)..place(part.end) {
            let (prefix, iri) = self.survey.declarations[at];
            let iri = iri.text.trim_matches(['<', '>']);
            let iri =
                self.base.as_ref().map_or_else(|| Iri::parse(iri.into()), |it| it.resolve(iri));
            iri.into_iter().for_each(|iri| self.declare(prefix, iri));
        }
        Ok(parsed)
    }

    fn declare(&mut self, prefix: Option<&str>, iri: Iri<String>) {
        let parser = std::mem::take(&mut self.parser);
        let parser = match prefix {
            Some(prefix) => {
                self.declared.push((prefix.into(), iri.to_string()));
                parser.with_prefix(prefix, iri.into_inner())
            }
            None => parser.with_base_iri(self.base.insert(iri).as_str()),
        };
        // The parser checks again that it is an IRI, which cannot fail.
        self.parser = parser.unwrap_or_default();
    }
}

impl Surroundings<'_> {
    fn namespace(&self, prefix: &str, local: &str) -> Option<Iri<String>> {
        let fits = |it: &(&str, &str)| it.0 == prefix;
        let known = || self.prefixes.iter().chain([("hg2", NAMESPACE)]).filter(fits);
        let is_used = |it: &(&str, &str)| (self.has_term)(&format!("<{}{local}>", it.1));
        let (_, namespace) = (self.prefixes.declared().find(fits))
            .or_else(|| known().nth(1).and_then(|_| known().find(is_used)))
            .or_else(|| known().next())?;
        Iri::parse(namespace.to_owned()).ok()
    }
}
