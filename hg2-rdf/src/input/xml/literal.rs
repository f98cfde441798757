//! `rdf:parseType="Literal"`, whose value is its content in Exclusive XML Canonicalization.
//!
//! oxrdfxml would add every namespace in scope, drop comments and refuse an empty value. So the
//! property is handed to it with a datatype instead, and its canonical content as text.

use std::collections::BTreeSet;

use super::markup::{attributes, name};
use crate::input::Fault;
use crate::input::place::clip_to;

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// The namespaces in scope: the depth of the declaring element, the prefix and the IRI.
#[derive(Default)]
pub(super) struct Namespaces(Vec<(usize, String, String)>);

impl Namespaces {
    /// Goes into a start tag that has `depth` elements around it.
    pub(super) fn enter(&mut self, depth: usize, tag: &str) {
        while self.0.pop_if(|(declared, ..)| *declared >= depth).is_some() {}
        if tag.contains("xmlns") {
            for (key, iri) in attributes(tag) {
                self.0
                    .extend(declared_prefix(key).map(|it| (depth, it.to_owned(), iri.to_owned())));
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// An unknown prefix has the empty IRI.
    fn iri(&self, prefix: &str) -> &str {
        self.0.iter().rfind(|(_, known, _)| known == prefix).map_or("", |(.., iri)| iri)
    }
}

fn declared_prefix(key: &str) -> Option<&str> {
    key.strip_prefix("xmlns:").or((key == "xmlns").then_some(""))
}

fn split(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

/// A literal whose end has not come yet.
pub(super) struct XmlLiteral {
    pub(super) canonical: String,
    open: Vec<String>,
    /// The declarations that the literal itself has written.
    written: Namespaces,
}

impl XmlLiteral {
    /// If `tag` starts a literal, gives it, and the tag to hand to the parser instead.
    pub(super) fn start(tag: &str, scope: &Namespaces) -> Option<(Self, String)> {
        let (key, value) = attributes(tag).find(
            |(key, _)| matches!(split(key), (prefix, "parseType") if scope.iri(prefix) == RDF),
        )?;
        let has = |wanted| attributes(tag).any(|(key, _)| split(key).1 == wanted);
        // A second meaning is left for the parser to refuse.
        if matches!(value, "Resource" | "Collection" | "Triple") || has("resource") || has("nodeID")
        {
            return None;
        }
        let mut typed = format!("<{} {}:datatype='{RDF}XMLLiteral'", name(tag), split(key).0);
        for (other, value) in attributes(tag).filter(|(other, _)| *other != key) {
            typed.extend([" ", other, "=\"", &value.replace('"', "&quot;"), "\""]);
        }
        typed.push_str(if tag.ends_with("/>") { "/>" } else { ">" });
        let (canonical, open, written) = Default::default();
        Some((Self { canonical, open, written }, typed))
    }

    /// Whether the next end tag is the property's own.
    pub(super) fn is_balanced(&self) -> bool {
        self.open.is_empty()
    }

    /// Adds text in which only XML's own entities are left.
    pub(super) fn text(&mut self, text: &str) -> Result<(), Fault> {
        push_canonical(text, "&<>\r", &mut self.canonical)
    }

    pub(super) fn tag(&mut self, tag: &str, scope: &Namespaces) -> Result<(), Fault> {
        if !tag.starts_with("</") {
            self.start_tag(tag, scope)?;
            if !tag.ends_with("/>") {
                return Ok(());
            }
        }
        let open = self.open.pop().unwrap_or_default();
        if open != name(tag) {
            return Err(Fault::Syntax(format!("expected `</{}>`", clip_to(&open, 40))));
        }
        self.canonical.extend(["</", &open, ">"]);
        Ok(())
    }

    fn start_tag(&mut self, tag: &str, scope: &Namespaces) -> Result<(), Fault> {
        let mut plain: Vec<_> =
            attributes(tag).filter(|it| declared_prefix(it.0).is_none()).collect();
        plain.sort_by_cached_key(|(key, _)| match split(key) {
            ("", local) => ("", local),
            ("xml", local) => ("http://www.w3.org/XML/1998/namespace", local),
            (prefix, local) => (scope.iri(prefix), local),
        });
        let prefixes = plain.iter().map(|(key, _)| split(key).0).filter(|it| !it.is_empty());
        let used: BTreeSet<_> = prefixes.chain([split(name(tag)).0]).collect();

        let (out, depth) = (&mut self.canonical, self.open.len());
        self.written.enter(depth, "");
        out.extend(["<", name(tag)]);
        for prefix in used {
            let iri = scope.iri(prefix);
            if self.written.iri(prefix) != iri {
                self.written.0.push((depth, prefix.to_owned(), iri.to_owned()));
                let key =
                    if prefix.is_empty() { "xmlns".into() } else { format!("xmlns:{prefix}") };
                push_attribute(&key, iri, out)?;
            }
        }
        plain.iter().try_for_each(|(key, value)| push_attribute(key, value, out))?;
        out.push('>');
        self.open.push(name(tag).to_owned());
        Ok(())
    }
}

fn push_attribute(key: &str, value: &str, out: &mut String) -> Result<(), Fault> {
    out.extend([" ", key, "=\""]);
    push_canonical(value, "&<\"\t\n\r", out)?;
    out.push('"');
    Ok(())
}

/// Appends `text` with references to the characters of `escaped`, and to no others.
fn push_canonical(text: &str, escaped: &str, out: &mut String) -> Result<(), Fault> {
    for c in quick_xml::escape::unescape(text).map_err(Fault::reported)?.chars() {
        match c {
            _ if !escaped.contains(c) => out.push(c),
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            _ => out.push_str(&format!("&#x{:X};", u32::from(c))),
        }
    }
    Ok(())
}
