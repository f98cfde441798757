//! One line of N-Triples or N-Quads, however it is written.

use xxhash_rust::xxh3::xxh3_128;

use super::Parsed;
use super::terms::Terms;
use super::token::Token;
use crate::input::batch::{Batch, Spelling};
use crate::input::job::Job;
use crate::input::report::{Notes, Remark};
use crate::input::text::Window;
use crate::input::{Format, ReadError, limits};
use crate::term::vocabulary::rdf;

pub(in crate::input) struct LineParser<'a> {
    terms: Terms<'a>,
    has_graphs: bool,
    statement: [Spelling; 4],
    /// The blank nodes that stand in for quoted subjects, each with its triple term.
    reifiers: Vec<[Spelling; 2]>,
}

impl<'a> LineParser<'a> {
    pub(in crate::input) fn new(job: &'a Job<'a>, format: Format) -> Self {
        let terms = Terms::new(job, Window::new(job), false);
        let (statement, reifiers) = Default::default();
        Self { terms, has_graphs: format == Format::NQuads, statement, reifiers }
    }

    /// The statement on a line, if it has one. `before` counts the lines before it.
    pub(in crate::input) fn parse(
        &mut self,
        line: &[u8],
        before: u64,
        ends_input: bool,
    ) -> Result<Option<&[Spelling; 4]>, ReadError> {
        self.reifiers.clear();
        self.terms.ends_input = ends_input;
        self.terms.window.show_line(line, before)?;
        self.terms.begin().map_err(|error| *error)?;
        if self.terms.token == Token::End {
            return Ok(None);
        }
        let mut statement = std::mem::take(&mut self.statement);
        let parsed = self.statement(&mut statement);
        self.statement = statement;
        parsed.map(|()| Some(&self.statement)).map_err(|error| *error)
    }

    /// Hands on the statement that was just parsed, and the notes on its repairs.
    pub(in crate::input) fn keep(&mut self, batch: &mut Batch, notes: &mut Notes) {
        notes.append(std::mem::take(&mut self.terms.window.notes));
        let statement = self.statement.each_ref().map(Spelling::text);
        let reifying = self.reifiers.iter();
        let reifying =
            reifying.map(|[node, term]| [node.text(), rdf!("reifies"), term.text(), statement[3]]);
        for terms in reifying.chain([statement]) {
            let ids = terms.map(|term| batch.intern(term.as_bytes()));
            batch.push(ids);
        }
    }

    fn statement(&mut self, [subject, predicate, object, graph]: &mut [Spelling; 4]) -> Parsed {
        self.subject(0, subject.rewrite())?;
        self.iri("a predicate", predicate.rewrite())?;
        self.object(0, object.rewrite())?;
        let graph = graph.rewrite();
        if self.has_graphs && matches!(self.terms.token, Token::Iri | Token::Blank) {
            self.resource("a graph", graph)?;
        }
        self.terms.expect(Token::Dot, "`.`")?;
        self.terms.ends_input = false;
        self.terms.expect(Token::End, "the end of the line")
    }

    fn iri(&mut self, expected: &str, out: &mut String) -> Parsed {
        match self.terms.token {
            Token::Iri => self.terms.iri(expected, out),
            _ => Err(self.terms.unexpected(expected)),
        }
    }

    fn resource(&mut self, expected: &str, out: &mut String) -> Parsed {
        if self.terms.token != Token::Blank {
            return self.iri(expected, out);
        }
        self.terms.blank_nodes.push_unchanged(&self.terms.text()[2..], out);
        self.terms.advance()
    }

    /// RDF 1.2 has no quoted subjects, so a reifier takes the place of one. Its label comes from
    /// the triple, so that all lines about one triple are about one node.
    fn subject(&mut self, depth: usize, out: &mut String) -> Parsed {
        if self.terms.token != Token::OpenReified {
            return self.resource("a subject", out);
        }
        let [mut reifier, mut triple] = <[Spelling; 2]>::default();
        self.triple_term(depth + 1, triple.rewrite())?;
        let label = format!("quoted{:032x}", xxh3_128(triple.text().as_bytes()));
        self.terms.blank_nodes.push_unchanged(&label, reifier.rewrite());
        out.push_str(reifier.text());
        self.reifiers.push([reifier, triple]);
        Ok(())
    }

    fn object(&mut self, depth: usize, out: &mut String) -> Parsed {
        match self.terms.token {
            Token::String if self.terms.text().starts_with('"') => self.terms.literal(out),
            Token::OpenTriple | Token::OpenReified => self.triple_term(depth + 1, out),
            _ => self.resource("an object", out),
        }
    }

    fn triple_term(&mut self, depth: usize, out: &mut String) -> Parsed {
        limits::TRIPLE_TERMS.check(depth).map_err(|fault| self.terms.error(fault))?;
        let (close, expected) = if self.terms.token == Token::OpenReified {
            let problem = || "RDF 1.2 writes a triple term as <<( s p o )>>".into();
            let repaired = self.terms.speller.repair(Remark::QuotedTriple, problem);
            repaired.map_err(|fault| self.terms.error(fault))?;
            (Token::CloseReified, "`>>`")
        } else {
            (Token::CloseTriple, "`)>>`")
        };
        self.terms.advance()?;
        out.push_str("<<( ");
        self.subject(depth, out)?;
        out.push(' ');
        self.iri("a predicate", out)?;
        out.push(' ');
        self.object(depth, out)?;
        out.push_str(" )>>");
        self.terms.expect(close, expected)
    }
}
