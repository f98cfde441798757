//! Steps from token to token, and reads the terms that all four formats share.

use std::collections::HashMap;

use foldhash::fast::RandomState;

use super::Parsed;
use super::escape::{push_string, unescape_iri};
use super::token::{Token, scan};
use crate::input::job::Job;
use crate::input::place::clip_to;
use crate::input::term::{BlankNodes, Speller, is_plain_iri};
use crate::input::text::Window;
use crate::input::{Fault, ReadError, limits};

pub(super) struct Terms<'a> {
    pub(super) window: Window<'a>,
    pub(super) speller: Speller,
    pub(super) blank_nodes: BlankNodes<'a>,
    pub(super) prefixes: HashMap<Box<str>, Prefix, RandomState>,
    /// The token to read next, which is `window.text[start..end]`.
    pub(super) token: Token,
    start: usize,
    end: usize,
    /// Whether the window's end is the input's, and not just a line's.
    pub(super) ends_input: bool,
    strict: bool,
}

pub(super) struct Prefix {
    pub(super) iri: String,
    /// Whether any simple local name after it makes a valid IRI.
    takes_any_name: bool,
}

impl Prefix {
    pub(super) fn new(iri: &str) -> Self {
        // The quick test fails on a colon in the host, and a local name holds nothing worse.
        Self { iri: iri.to_owned(), takes_any_name: is_plain_iri(format!("{iri}:").as_bytes()) }
    }
}

impl<'a> Terms<'a> {
    pub(super) fn new(job: &'a Job<'a>, window: Window<'a>, allows_relative: bool) -> Self {
        let strict = job.options.strict;
        Self {
            window,
            speller: Speller::new(strict, job.base.clone(), allows_relative),
            blank_nodes: BlankNodes::new(&job.scope),
            prefixes: HashMap::default(),
            token: Token::End,
            start: 0,
            end: 0,
            ends_input: true,
            strict,
        }
    }

    /// Goes to the first token in the window.
    pub(super) fn begin(&mut self) -> Parsed {
        (self.start, self.end) = (0, 0);
        self.speller.repairs.clear();
        self.advance()
    }

    /// Notes the repairs made to this token, and goes to the next.
    pub(super) fn advance(&mut self) -> Parsed {
        while let Some(remark) = self.speller.repairs.pop() {
            self.window.note(remark, 1, self.start);
        }
        loop {
            let text = self.window.text.as_str();
            let is_space = |b: &&u8| matches!(b, b' ' | b'\t' | b'\n' | b'\r');
            let start = self.end + text.as_bytes()[self.end..].iter().take_while(is_space).count();
            // Joined files keep their byte-order marks, and pasted text its no-break spaces.
            if let Some(rest) = text[start..].strip_prefix(['\u{feff}', '\u{a0}'])
                && !self.strict
            {
                self.end = text.len() - rest.len();
                continue;
            }
            let (token, length) = scan(&text[start..]);
            // A window ends in white space, so a token that stops short of its end is whole.
            if start + length == text.len() && !self.window.is_last() {
                self.window.slide(start)?;
                self.end = 0;
                continue;
            }
            self.end = start + length;
            if token != Token::Comment {
                (self.token, self.start) = (token, start);
                return Ok(());
            }
        }
    }

    #[inline]
    pub(super) fn text(&self) -> &str {
        &self.window.text[self.start..self.end]
    }

    /// Steps over the next token if it is this one.
    #[inline]
    pub(super) fn take(&mut self, token: Token) -> Parsed<bool> {
        if self.token != token {
            return Ok(false);
        }
        self.advance().map(|()| true)
    }

    #[inline]
    pub(super) fn expect(&mut self, token: Token, expected: &str) -> Parsed {
        if self.take(token)? { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    #[cold]
    pub(super) fn error(&self, fault: Fault) -> Box<ReadError> {
        Box::new(self.window.error(self.start, fault))
    }

    #[cold]
    pub(super) fn unexpected(&self, expected: &str) -> Box<ReadError> {
        let text = self.text();
        let is_last = self.ends_input && self.end == self.window.text.len();
        let unclosed = if text.starts_with('<') { "an IRI" } else { "a string" };
        let fault = match self.token {
            Token::End if is_last => {
                let end = self.window.text.trim_end().len();
                return Box::new(self.window.error(end, Fault::CutOff("a statement")));
            }
            Token::Unclosed if is_last => Fault::CutOff(unclosed),
            Token::Word | Token::Unknown | Token::At if is_last && self.follows_text() => {
                Fault::CutOff("a statement")
            }
            Token::Unclosed => Fault::Syntax(format!("{unclosed} is not closed on its line")),
            Token::End => Fault::Syntax(format!("expected {expected}, but the line ends")),
            _ => Fault::Syntax(format!("expected {expected}, but found `{}`", clip_to(text, 40))),
        };
        self.error(fault)
    }

    /// A lone word is more likely not RDF at all than cut off.
    fn follows_text(&self) -> bool {
        self.window.offset + self.start > 0
    }

    /// Reads an IRI, in brackets or as a prefixed name.
    #[inline]
    pub(super) fn iri(&mut self, expected: &str, out: &mut String) -> Parsed {
        self.push_iri(expected, out)?;
        self.advance()
    }

    #[inline]
    pub(super) fn push_iri(&mut self, expected: &str, out: &mut String) -> Parsed {
        match self.token {
            Token::Iri => self.bracketed_iri(out),
            Token::Name { colon, simple } => self.prefixed_name(colon as usize, simple, out),
            _ => return Err(self.unexpected(expected)),
        }
        .map_err(|fault| self.error(fault))
    }

    fn bracketed_iri(&mut self, out: &mut String) -> Result<(), Fault> {
        let iri = &self.window.text[self.start + 1..self.end - 1];
        if is_plain_iri(iri.as_bytes()) {
            out.push_str(self.text());
            return Ok(());
        }
        // Repairing this would swallow the next term.
        if iri.contains(" <") || iri.contains("\t<") {
            return Err(Fault::Syntax("an IRI is not closed before the next one opens".into()));
        }
        let iri = unescape_iri(iri, &mut self.speller)?;
        self.speller.push_iri(&iri, out)
    }

    #[inline]
    fn prefixed_name(&mut self, colon: usize, simple: bool, out: &mut String) -> Result<(), Fault> {
        let text = &self.window.text[self.start..self.end];
        let (name, local) = (&text[..colon], &text[colon + 1..]);
        let Some(prefix) = self.prefixes.get(name) else {
            return Err(Fault::Syntax(format!(
                "the prefix {}: is not declared",
                clip_to(name, 40)
            )));
        };
        if simple && prefix.takes_any_name {
            out.push('<');
            out.push_str(&prefix.iri);
            out.push_str(local);
            out.push('>');
            return Ok(());
        }
        self.speller.push_iri(&format!("{}{}", prefix.iri, local.replace('\\', "")), out)
    }

    /// Appends the blank node that the token labels.
    pub(super) fn push_label(&mut self, out: &mut String) {
        self.blank_nodes.push_written(&self.window.text[self.start + 2..self.end], out);
    }

    /// Reads a string, and its language tag or datatype.
    pub(super) fn literal(&mut self, out: &mut String) -> Parsed {
        let quotes = if self.token == Token::LongString { 3 } else { 1 };
        let inside = self.start + quotes;
        out.push('"');
        push_string(&self.window.text[inside..self.end - quotes], &mut self.speller, out)
            .and_then(|()| limits::TERM.check(out.len()).map_err(|fault| (0, fault)))
            .map_err(|(at, fault)| self.window.error(inside + at, fault))?;
        out.push('"');
        self.advance()?;
        if self.token == Token::At {
            self.language(out).map_err(|fault| self.error(fault))?;
            self.advance()
        } else if self.take(Token::Carets)? {
            self.datatype(out)
        } else {
            Ok(())
        }
    }

    fn language(&mut self, out: &mut String) -> Result<(), Fault> {
        let written = &self.window.text[self.start + 1..self.end];
        let dashes = written.as_bytes().windows(2).position(|pair| pair == b"--");
        let (tag, direction) = written.split_at(dashes.unwrap_or(written.len()));
        if tag.is_empty() {
            return Err(Fault::Syntax("expected a language tag after `@`".into()));
        }
        if !matches!(direction, "" | "--ltr" | "--rtl") {
            return Err(Fault::Syntax("a text direction is --ltr or --rtl".into()));
        }
        self.speller.push_tag(tag, out)?;
        out.push_str(direction);
        Ok(())
    }

    fn datatype(&mut self, out: &mut String) -> Parsed {
        let start = out.len();
        out.push_str("^^");
        self.push_iri("a datatype", out)?;
        self.speller.settle_datatype(start, out).map_err(|fault| self.error(fault))?;
        self.advance()
    }
}
