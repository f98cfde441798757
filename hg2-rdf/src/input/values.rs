//! Statements that come as oxrdf values: from a producer, or the RDF/XML and JSON-LD parsers.

use std::collections::HashMap;

use foldhash::fast::RandomState;
use oxrdf::vocab::xsd;
use oxrdf::{BlankNodeRef, GraphNameRef, LiteralRef, QuadRef, TermRef};
use oxrdfio::RdfParser;

use super::batch::{Output, Spelling};
use super::job::{Findings, Job};
use super::origin::Producer;
use super::report::Notes;
use super::term::{BlankNodes, Speller, is_label, is_valid_iri, push_escaped};
use super::{Fault, Format, ReadError, limits};

pub(super) fn read(
    job: &Job<'_>,
    producer: Producer,
    output: &mut Output<'_>,
) -> Result<Findings, ReadError> {
    let (mut values, mut notes) = (Values::new(job), Notes::default());
    // The first error is kept here, since a producer may wrap it or even carry on.
    let mut failure = None;
    let produced = producer(&mut |quad| {
        if failure.is_none() && !job.is_needless() {
            failure = values.add_unplaced(quad, output, &mut notes).err();
        }
        match failure.is_some() || job.is_needless() {
            true => Err(ReadError::io(&job.name, std::io::Error::other("reading has stopped"))),
            false => Ok(()),
        }
    });
    failure.map_or(Ok(()), Err)?;
    produced.map_err(|cause| ReadError::Producer { input: job.name.clone(), cause })?;
    Ok(Findings { notes, ..Findings::default() })
}

/// Spells values, which may have been built unchecked.
pub(super) struct Values<'a> {
    job: &'a Job<'a>,
    pub(super) speller: Speller,
    blank_nodes: BlankNodes<'a>,
    /// The numbers given to blank nodes whose labels are random, or not allowed in N-Triples.
    pub(super) random: HashMap<u128, u64, RandomState>,
    illegal: HashMap<String, u64, RandomState>,
    pub(super) statement: [Spelling; 4],
}

/// The id of a blank node that oxrdf seems to have made up.
pub(super) fn random_id(node: BlankNodeRef<'_>) -> Option<u128> {
    node.unique_id().filter(|id| id >> 80 != 0)
}

impl<'a> Values<'a> {
    pub(super) fn new(job: &'a Job<'a>) -> Self {
        let speller = Speller::new(job.options.strict, job.base.clone(), false);
        let (random, illegal, statement) = Default::default();
        Self { job, speller, blank_nodes: BlankNodes::new(&job.scope), random, illegal, statement }
    }

    /// Adds a statement whose place in the input is not known.
    pub(super) fn add_unplaced(
        &mut self,
        quad: QuadRef<'_>,
        output: &mut Output<'_>,
        notes: &mut Notes,
    ) -> Result<(), ReadError> {
        self.spell(quad).map_err(|fault| ReadError::invalid(&self.job.name, None, fault))?;
        for remark in self.speller.repairs.drain(..) {
            notes.add(remark, 1, &self.job.name, || None);
        }
        output.add(self.statement.each_mut())
    }

    /// Writes a statement's terms to `self.statement`.
    pub(super) fn spell(&mut self, quad: QuadRef<'_>) -> Result<(), Fault> {
        let [mut subject, mut predicate, mut object, mut graph] =
            std::mem::take(&mut self.statement);
        self.term(quad.subject.into(), 0, subject.rewrite())?;
        self.term(quad.predicate.into(), 0, predicate.rewrite())?;
        self.term(quad.object, 0, object.rewrite())?;
        match quad.graph_name {
            GraphNameRef::NamedNode(node) => self.term(node.into(), 0, graph.rewrite())?,
            GraphNameRef::BlankNode(node) => self.blank_node(node, graph.rewrite()),
            GraphNameRef::DefaultGraph => _ = graph.rewrite(),
        }
        self.statement = [subject, predicate, object, graph];
        Ok(())
    }

    fn term(&mut self, term: TermRef<'_>, depth: usize, out: &mut String) -> Result<(), Fault> {
        match term {
            TermRef::NamedNode(node) => self.speller.push_iri(node.as_str(), out)?,
            TermRef::BlankNode(node) => self.blank_node(node, out),
            TermRef::Literal(literal) => self.literal(literal, out)?,
            TermRef::Triple(triple) => {
                limits::TRIPLE_TERMS.check(depth + 1)?;
                out.push_str("<<( ");
                let triple = triple.as_ref();
                for part in [triple.subject.into(), triple.predicate.into(), triple.object] {
                    self.term(part, depth + 1, out)?;
                    out.push(' ');
                }
                out.push_str(")>>");
            }
        }
        limits::TERM.check(out.len())
    }

    fn blank_node(&mut self, node: BlankNodeRef<'_>, out: &mut String) {
        if self.job.options.keeps_labels {
            return self.blank_nodes.push_unchanged(node.as_str(), out);
        }
        let next = || self.blank_nodes.next_number();
        let number = match random_id(node) {
            Some(id) => *self.random.entry(id).or_insert_with(next),
            None if is_label(node.as_str()) => {
                return self.blank_nodes.push_written(node.as_str(), out);
            }
            None => *self.illegal.entry(node.as_str().to_owned()).or_insert_with(next),
        };
        self.blank_nodes.push_anonymous(number, out);
    }

    fn literal(&mut self, literal: LiteralRef<'_>, out: &mut String) -> Result<(), Fault> {
        out.push('"');
        push_escaped(literal.value(), out);
        out.push('"');
        match literal.language() {
            // XML's way to say that there is no language.
            Some("") => {}
            Some(tag) => {
                self.speller.push_tag(tag, out)?;
                out.extend(literal.direction().map(|direction| format!("--{direction}")));
            }
            None if literal.datatype() == xsd::STRING => {}
            None => {
                let start = out.len();
                out.push_str("^^");
                self.speller.push_iri(literal.datatype().as_str(), out)?;
                self.speller.settle_datatype(start, out)?;
            }
        }
        Ok(())
    }
}

/// The prefixes that a lenient parser reports, less those that are no use.
pub(super) fn valid_prefixes<'p>(
    prefixes: impl Iterator<Item = (&'p str, &'p str)>,
) -> Vec<(String, String)> {
    let valid = prefixes.filter(|(_, iri)| is_valid_iri(iri.as_bytes()));
    valid.map(|(name, iri)| (name.to_owned(), iri.to_owned())).collect()
}

/// A parser that, unless reading is strict, lets faulty terms through to be repaired.
pub(super) fn parser(job: &Job<'_>, format: Format) -> Result<RdfParser, ReadError> {
    let parser = RdfParser::from_format(format.to_oxrdfio());
    let parser = if job.options.strict { parser } else { parser.lenient() };
    let Some(base) = &job.base else { return Ok(parser) };
    let parser = parser.with_base_iri(base.as_str());
    parser.map_err(|error| ReadError::Option { flag: "--base", problem: error.to_string() })
}
