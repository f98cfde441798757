//! What is said about a subject, by recursive descent along the grammar of Turtle 1.2.

use super::Parsed;
use super::terms::Terms;
use super::token::Token;
use crate::input::batch::{Output, Spelling};
use crate::input::limits;
use crate::term::vocabulary::rdf;

pub(super) struct Parser<'a, 'o, 's> {
    pub(super) terms: Terms<'a>,
    pub(super) graph: Spelling,
    output: &'o mut Output<'s>,
    depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    /// An IRI or blank node, which may turn out to name a graph.
    Resource,
    List,
    /// It has made statements already, and so may stand alone.
    Described,
}

impl<'a, 'o, 's> Parser<'a, 'o, 's> {
    pub(super) fn new(terms: Terms<'a>, output: &'o mut Output<'s>) -> Self {
        Self { terms, graph: Spelling::default(), output, depth: 0 }
    }

    pub(super) fn subject(&mut self, subject: &mut Spelling) -> Parsed<Subject> {
        match self.terms.token {
            Token::OpenBracket => self.bracket(subject),
            Token::OpenList => self.nested(|it| it.list(subject)).map(|()| Subject::List),
            Token::OpenReified => {
                self.nested(|it| it.reified(subject)).map(|()| Subject::Described)
            }
            _ => self.resource("a subject", subject.rewrite()).map(|()| Subject::Resource),
        }
    }

    /// Reads predicates and their objects.
    pub(super) fn predicates(&mut self, subject: &mut Spelling) -> Parsed {
        let (mut predicate, mut object) = (Spelling::roomy(), Spelling::roomy());
        loop {
            self.predicate(predicate.rewrite())?;
            loop {
                self.object(&mut object)?;
                self.add(subject, &mut predicate, &mut object)?;
                if matches!(self.terms.token, Token::Tilde | Token::OpenAnnotation) {
                    self.annotations(triple_term([subject, &predicate, &object]))?;
                }
                if !self.terms.take(Token::Comma)? {
                    break;
                }
            }
            let may_go_on = self.terms.token == Token::Semicolon;
            while self.terms.take(Token::Semicolon)? {}
            if !(may_go_on && self.at_predicate()) {
                return Ok(());
            }
        }
    }

    pub(super) fn at_predicate(&self) -> bool {
        matches!(self.terms.token, Token::Iri | Token::Name { .. } | Token::Word)
    }

    #[inline]
    fn predicate(&mut self, out: &mut String) -> Parsed {
        if self.terms.token == Token::Word && self.terms.text() == "a" {
            out.push_str(rdf!("type"));
            return self.terms.advance();
        }
        self.terms.iri("a predicate", out)
    }

    #[inline]
    fn object(&mut self, object: &mut Spelling) -> Parsed {
        match self.terms.token {
            Token::OpenBracket | Token::OpenList | Token::OpenReified => {
                self.subject(object).map(drop)
            }
            _ => self.term(0, object.rewrite()),
        }
    }

    /// Reads an object that makes no statements of its own, inside `depth` triple terms.
    fn term(&mut self, depth: usize, out: &mut String) -> Parsed {
        let datatype = match self.terms.token {
            Token::String | Token::LongString => return self.terms.literal(out),
            Token::OpenTriple => return self.triple_term(depth + 1, out),
            Token::Integer => "integer",
            Token::Decimal => "decimal",
            Token::Double => "double",
            Token::Word if matches!(self.terms.text(), "true" | "false") => "boolean",
            _ => return self.resource("an object", out),
        };
        let text = self.terms.text();
        out.extend(["\"", text, "\"^^<http://www.w3.org/2001/XMLSchema#", datatype, ">"]);
        self.terms.advance()
    }

    /// Reads an IRI, a labelled blank node or `[]`.
    #[inline]
    pub(super) fn resource(&mut self, expected: &str, out: &mut String) -> Parsed {
        let terms = &mut self.terms;
        match terms.token {
            Token::Blank => {
                terms.push_label(out);
                terms.advance()
            }
            Token::OpenBracket => {
                terms.blank_nodes.push_fresh(out);
                terms.advance()?;
                terms.expect(Token::CloseBracket, "`]`")
            }
            _ => terms.iri(expected, out),
        }
    }

    fn bracket(&mut self, node: &mut Spelling) -> Parsed<Subject> {
        self.terms.blank_nodes.push_fresh(node.rewrite());
        self.terms.advance()?;
        if self.terms.take(Token::CloseBracket)? {
            return Ok(Subject::Resource);
        }
        self.nested(|it| it.predicates(node))?;
        self.terms.expect(Token::CloseBracket, "`]`, `;` or `,`")?;
        Ok(Subject::Described)
    }

    fn list(&mut self, head: &mut Spelling) -> Parsed {
        self.terms.advance()?;
        self.next_cell(head.rewrite());
        let [mut first, mut rest, mut cell] =
            [rdf!("first"), rdf!("rest"), head.text()].map(Spelling::of);
        let mut object = Spelling::roomy();
        while !self.terms.take(Token::CloseList)? {
            self.object(&mut object)?;
            self.add(&mut cell, &mut first, &mut object)?;
            self.next_cell(object.rewrite());
            self.add(&mut cell, &mut rest, &mut object)?;
            std::mem::swap(&mut cell, &mut object);
        }
        Ok(())
    }

    fn next_cell(&mut self, out: &mut String) {
        match self.terms.token {
            Token::CloseList => out.push_str(rdf!("nil")),
            _ => self.terms.blank_nodes.push_fresh(out),
        }
    }

    /// Reads `<<( s p o )>>`.
    fn triple_term(&mut self, depth: usize, out: &mut String) -> Parsed {
        let within = limits::TRIPLE_TERMS.check(depth).and(limits::TERM.check(out.len()));
        within.map_err(|fault| self.terms.error(fault))?;
        self.terms.advance()?;
        out.push_str("<<( ");
        self.resource("a subject", out)?;
        out.push(' ');
        self.predicate(out)?;
        out.push(' ');
        self.term(depth, out)?;
        out.push_str(" )>>");
        self.terms.expect(Token::CloseTriple, "`)>>`")
    }

    /// Reads `<< s p o ~ reifier >>`, which stands for its reifier.
    fn reified(&mut self, reifier: &mut Spelling) -> Parsed {
        let [mut subject, mut predicate, mut object] = <[Spelling; 3]>::default();
        self.terms.advance()?;
        match self.terms.token {
            Token::OpenReified => self.nested(|it| it.reified(&mut subject))?,
            _ => self.resource("a subject", subject.rewrite())?,
        }
        self.predicate(predicate.rewrite())?;
        match self.terms.token {
            Token::OpenReified => self.nested(|it| it.reified(&mut object))?,
            _ => self.term(1, object.rewrite())?,
        }
        self.reifier(reifier, &mut triple_term([&subject, &predicate, &object]))?;
        self.terms.expect(Token::CloseReified, "`>>`")
    }

    /// Reads the reifiers and `{| … |}` blocks after an object.
    fn annotations(&mut self, mut triple: Spelling) -> Parsed {
        let mut reifier = Spelling::default();
        while matches!(self.terms.token, Token::Tilde | Token::OpenAnnotation) {
            self.reifier(&mut reifier, &mut triple)?;
            if self.terms.take(Token::OpenAnnotation)? {
                self.nested(|it| it.predicates(&mut reifier))?;
                self.terms.expect(Token::CloseAnnotation, "`|}`")?;
            }
        }
        Ok(())
    }

    /// Reads `~ name` if it is there, or makes up a node, and states that it reifies `triple`.
    fn reifier(&mut self, reifier: &mut Spelling, triple: &mut Spelling) -> Parsed {
        use Token::{Blank, Iri, Name, OpenBracket, Tilde};
        if self.terms.take(Tilde)?
            && matches!(self.terms.token, Iri | Name { .. } | Blank | OpenBracket)
        {
            self.resource("a reifier", reifier.rewrite())?;
        } else {
            self.terms.blank_nodes.push_fresh(reifier.rewrite());
        }
        self.add(reifier, &mut Spelling::of(rdf!("reifies")), triple)
    }

    /// Runs `parse` one level further in, on a new stretch of stack if this one is running out.
    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        limits::NESTING.check(self.depth).map_err(|fault| self.terms.error(fault))?;
        // The sink runs on this stack too.
        stacker::maybe_grow(1 << 20, 16 << 20, || parse(self))?;
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    fn add(&mut self, s: &mut Spelling, p: &mut Spelling, o: &mut Spelling) -> Parsed {
        Ok(self.output.add([s, p, o, &mut self.graph])?)
    }
}

fn triple_term([s, p, o]: [&Spelling; 3]) -> Spelling {
    let mut term = Spelling::default();
    term.rewrite().extend(["<<( ", s.text(), " ", p.text(), " ", o.text(), " )>>"]);
    term
}
