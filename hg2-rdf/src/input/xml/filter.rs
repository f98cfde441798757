//! Rewrites XML into the subset that oxrdfxml reads rightly, one tag at a time.
//!
//! Entities are expanded, line ends normalised, and text that comments or CDATA split is joined.
//! Depth is counted, which finds a cut-off file. And since the parser never has more than the tag
//! it is working on, that tag is the place of whatever it reports.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use oxrdf::BlankNodeRef;
use quick_xml::escape::partial_escape;

use super::entities::{Budget, Entities};
use super::literal::{Namespaces, XmlLiteral};
use super::markup::{Piece, attributes, local_name, piece};
use crate::input::report::Remark;
use crate::input::sniff::WEB_PAGE;
use crate::input::text::Window;
use crate::input::values::random_id;
use crate::input::{Fault, ReadError, limits};

pub(super) struct Filter<'a> {
    pub(super) window: Window<'a>,
    /// The last piece is `window.text[start..end]`.
    start: usize,
    end: usize,
    ready: Cursor<String>,
    entities: Entities,
    budget: Budget,
    namespaces: Namespaces,
    literal: Option<XmlLiteral>,
    depth: usize,
    has_root: bool,
    /// Whether the root is `rdf:RDF`, and no written label has looked like a made-up one.
    can_tell_anonymous: bool,
    /// Set when no anonymous node seen so far can come up again.
    pub(super) anonymous_nodes_ended: bool,
}

impl<'a> Filter<'a> {
    pub(super) fn new(window: Window<'a>) -> Self {
        Self {
            window,
            start: 0,
            end: 0,
            ready: Cursor::default(),
            entities: Entities::default(),
            budget: Budget::default(),
            namespaces: Namespaces::default(),
            literal: None,
            depth: 0,
            has_root: false,
            can_tell_anonymous: false,
            anonymous_nodes_ended: false,
        }
    }

    pub(super) fn error(&self, fault: Fault) -> ReadError {
        self.window.error(self.start, fault)
    }

    pub(super) fn note(&mut self, remark: Remark) {
        self.window.note(remark, 1, self.start);
    }

    /// Appends everything up to and including the next tag, or nothing at the end.
    fn next_tag(&mut self, out: &mut String) -> Result<(), ReadError> {
        while let Some(piece) = self.next_piece()? {
            self.budget.bytes_read = self.window.offset + self.end;
            self.rewrite(piece, out).map_err(|fault| self.error(fault))?;
            if piece == Piece::Tag && !out.is_empty() {
                break;
            }
        }
        Ok(())
    }

    fn next_piece(&mut self) -> Result<Option<Piece>, ReadError> {
        loop {
            self.start = self.end;
            let rest = &self.window.text[self.start..];
            if let Some((piece, length)) = piece(rest) {
                self.end += length;
                return Ok(Some(piece));
            } else if !self.window.is_last() {
                self.window.slide(self.start)?;
                self.end = 0;
                continue;
            }
            let is_empty = self.window.offset == 0 && self.window.text.trim().is_empty();
            let fault = match rest.trim() {
                "" if self.depth == 0 && (self.has_root || is_empty) => return Ok(None),
                rest if self.depth > 0 || rest.is_empty() || rest.starts_with('<') => {
                    Fault::CutOff(if self.has_root { "an XML element" } else { "the XML prolog" })
                }
                _ => Fault::Syntax("expected an XML element".into()),
            };
            return Err(self.window.error(self.window.text.trim_end().len(), fault));
        }
    }

    fn rewrite(&mut self, piece: Piece, out: &mut String) -> Result<(), Fault> {
        let mut text = Cow::Borrowed(&self.window.text[self.start..self.end]);
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n").into();
        }
        let start = out.len();
        match piece {
            Piece::Aside if let Some(literal) = &mut self.literal => literal.canonical += &text,
            Piece::Aside => {}
            Piece::Declaration => self.entities.declare(&text),
            // The end of the document type, or a parameter entity inside it.
            Piece::Text if !self.has_root && text.trim_start().starts_with([']', '%']) => {}
            Piece::Text => self.entities.expand(&text, 0, &mut self.budget, out)?,
            Piece::Cdata => {
                let inside = text.strip_prefix("<![CDATA[").and_then(|it| it.strip_suffix("]]>"));
                let inside = inside.ok_or_else(|| Fault::Syntax("expected `<![CDATA[`".into()))?;
                out.push_str(&partial_escape(inside));
            }
            Piece::Tag => {
                // XML reads a line end or tab in an attribute as a space.
                if text.contains(['\n', '\t']) {
                    text = text.replace(['\n', '\t'], " ").into();
                }
                self.entities.expand(&text, 0, &mut self.budget, out)?;
                self.enter(&out[start..])?;
            }
        }
        self.divert_literal(piece, start, out)?;
        limits::TERM.check(out.len() + self.literal.as_ref().map_or(0, |it| it.canonical.len()))
    }

    /// If the piece that `out` has from `start` on is part of an XML literal, takes it back.
    fn divert_literal(
        &mut self,
        piece: Piece,
        start: usize,
        out: &mut String,
    ) -> Result<(), Fault> {
        let text = &out[start..];
        let instead = match &mut self.literal {
            None if piece != Piece::Tag || !text.contains("parseType") => return Ok(()),
            None => {
                let Some((literal, tag)) = XmlLiteral::start(text, &self.namespaces) else {
                    return Ok(());
                };
                self.literal = Some(literal).filter(|_| !tag.ends_with("/>"));
                tag
            }
            Some(literal) if literal.is_balanced() && text.starts_with("</") => {
                let content = partial_escape(&literal.canonical).into_owned();
                self.literal = None;
                content + text
            }
            Some(literal) => {
                match piece {
                    Piece::Tag => literal.tag(text, &self.namespaces)?,
                    _ => literal.text(text)?,
                }
                String::new()
            }
        };
        out.replace_range(start.., &instead);
        Ok(())
    }

    fn enter(&mut self, tag: &str) -> Result<(), Fault> {
        if tag.starts_with("</") {
            self.depth = self.depth.saturating_sub(1);
            return Ok(());
        }
        if self.depth == 0 {
            check_root(tag)?;
            self.can_tell_anonymous = !self.has_root && local_name(tag) == "RDF";
            self.has_root = true;
        }
        if tag.len() > limits::XML_ATTRIBUTES.most {
            limits::XML_ATTRIBUTES.check(attributes(tag).count())?;
        }
        self.namespaces.enter(self.depth, tag);
        limits::XML_NAMESPACES.check(self.namespaces.len())?;
        let looks_random = |(_, label)| random_id(BlankNodeRef::new_unchecked(label)).is_some();
        self.can_tell_anonymous &= !(tag.contains("odeID") && attributes(tag).any(looks_random));
        self.anonymous_nodes_ended |= self.can_tell_anonymous && self.depth == 1;
        self.depth += usize::from(!tag.ends_with("/>"));
        limits::NESTING.check(self.depth)
    }
}

/// Much other XML can be read as RDF/XML, and gives nonsense.
fn check_root(tag: &str) -> Result<(), Fault> {
    let is_owl_xml =
        tag.contains("ontologyIRI") || !tag.contains(":about") && tag.starts_with("<Ontology");
    Err(Fault::NotRdf(match local_name(tag) {
        name if name.eq_ignore_ascii_case("html") => WEB_PAGE,
        "Ontology" if is_owl_xml => "OWL/XML: save it as Turtle or RDF/XML",
        "TriX" | "trix" => "TriX: convert it to N-Quads or TriG",
        "sparql" => "the result table of a SPARQL query",
        "RDF" => return Ok(()),
        _ if tag.contains("xmlns") => return Ok(()),
        _ => "some other kind of XML",
    }))
}

impl Read for Filter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.position() == self.ready.get_ref().len() as u64 {
            let mut text = std::mem::take(&mut self.ready).into_inner();
            text.clear();
            self.next_tag(&mut text).map_err(io::Error::other)?;
            self.ready = Cursor::new(text);
        }
        self.ready.read(buffer)
    }
}
