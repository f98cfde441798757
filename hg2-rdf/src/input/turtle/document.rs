//! The top level of Turtle and TriG: directives, graphs and statements.

use super::Parsed;
use super::terms::{Prefix, Terms};
use super::token::Token;
use super::triples::{Parser, Subject};
use crate::input::batch::{Output, Spelling};
use crate::input::job::{Findings, Job};
use crate::input::text::{Cut, Stream, Window};
use crate::input::{Format, ReadError, limits};

pub(in crate::input) fn read(
    job: &Job<'_>,
    format: Format,
    stream: Stream,
    output: &mut Output<'_>,
) -> Result<Findings, ReadError> {
    let terms = Terms::new(job, Window::over(job, stream, Cut::Space)?, true);
    let mut parser = Parser::new(terms, output);
    parser.document(format == Format::TriG).map_err(|error| *error)?;
    let Terms { prefixes, window, .. } = parser.terms;
    let prefixes = prefixes.into_iter().map(|(name, prefix)| (name.into(), prefix.iri)).collect();
    Ok(Findings { prefixes, notes: window.notes, ..Findings::default() })
}

impl Parser<'_, '_, '_> {
    fn document(&mut self, has_graphs: bool) -> Parsed {
        let mut subject = Spelling::roomy();
        self.terms.begin()?;
        loop {
            match self.terms.token {
                Token::End => return Ok(()),
                Token::OpenGraph if has_graphs => self.graph_block(&mut subject)?,
                Token::Word if has_graphs && self.terms.text().eq_ignore_ascii_case("graph") => {
                    self.terms.advance()?;
                    let mut name = Spelling::default();
                    self.resource("a graph's name", name.rewrite())?;
                    self.graph = name;
                    self.graph_block(&mut subject)?;
                }
                Token::At | Token::Word => self.directive()?,
                _ => match self.subject(&mut subject)? {
                    Subject::Resource if has_graphs && self.terms.token == Token::OpenGraph => {
                        std::mem::swap(&mut self.graph, &mut subject);
                        self.graph_block(&mut subject)?;
                    }
                    kind => {
                        self.describe(kind, &mut subject)?;
                        self.terms.expect(Token::Dot, "`.`, `;` or `,`")?;
                    }
                },
            }
        }
    }

    fn graph_block(&mut self, subject: &mut Spelling) -> Parsed {
        self.terms.expect(Token::OpenGraph, "`{`")?;
        while self.terms.token != Token::CloseGraph {
            let kind = self.subject(subject)?;
            self.describe(kind, subject)?;
            if !self.terms.take(Token::Dot)? {
                break;
            }
        }
        self.graph.rewrite();
        self.terms.expect(Token::CloseGraph, "`.` or `}`")
    }

    fn describe(&mut self, kind: Subject, subject: &mut Spelling) -> Parsed {
        if kind == Subject::Described && !self.at_predicate() {
            return Ok(());
        }
        self.predicates(subject)
    }

    /// Reads `@prefix … .` or `PREFIX …`, and their like.
    fn directive(&mut self) -> Parsed {
        let terms = &mut self.terms;
        let (keyword, needs_dot) = match terms.text().strip_prefix('@') {
            Some(keyword) => (keyword.to_owned(), true),
            None => (terms.text().to_ascii_lowercase(), false),
        };
        match keyword.as_str() {
            "prefix" => {
                terms.advance()?;
                let name = match terms.token {
                    Token::Name { colon, .. } if colon as usize + 1 == terms.text().len() => {
                        terms.text()[..colon as usize].into()
                    }
                    _ => return Err(terms.unexpected("a prefix that ends in `:`")),
                };
                terms.advance()?;
                let iri = declared_iri(terms)?;
                terms.prefixes.insert(name, Prefix::new(&iri));
            }
            "base" => {
                terms.advance()?;
                let iri = declared_iri(terms)?;
                terms.speller.set_base(&iri);
            }
            "version" => {
                terms.advance()?;
                terms.expect(Token::String, "a version in quotes")?;
            }
            _ => return Err(terms.unexpected("a subject or a directive")),
        }
        if needs_dot { terms.expect(Token::Dot, "`.` after the directive") } else { Ok(()) }
    }
}

fn declared_iri(terms: &mut Terms<'_>) -> Parsed<String> {
    if terms.token != Token::Iri {
        return Err(terms.unexpected("an IRI in `<>`"));
    }
    let mut iri = String::new();
    terms.push_iri("an IRI", &mut iri)?;
    limits::PREFIX.check(iri.len()).map_err(|fault| terms.error(fault))?;
    terms.advance()?;
    Ok(iri[1..iri.len() - 1].to_owned())
}
