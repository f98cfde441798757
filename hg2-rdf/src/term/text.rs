//! Takes apart a term's canonical N-Triples text. It was checked when it was loaded, so nothing is
//! checked here; text from a damaged snapshot gives nonsense, but no panic.

use std::borrow::Cow;

use oxrdf::{BaseDirection, BlankNode, NamedNode, NamedOrBlankNode, Term, Triple};

use super::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING, XSD_STRING};

/// A term's text, by kind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Text<'a> {
    /// Without its angle brackets.
    Iri(&'a str),
    /// Without its `_:`.
    Blank(&'a str),
    Literal(Literal<'a>),
    /// The text of the subject, the predicate and the object.
    Triple([&'a str; 3]),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Literal<'a> {
    escaped: &'a str,
    /// What follows the closing quote.
    suffix: &'a str,
}

impl<'a> Text<'a> {
    pub(crate) fn of(text: &'a str) -> Self {
        if let Some(rest) = text.strip_prefix('"') {
            let (escaped, suffix) = rest.rsplit_once('"').unwrap_or((rest, ""));
            Self::Literal(Literal { escaped, suffix })
        } else if let Some(inner) = text.strip_prefix("<<( ") {
            let mut parts = inner.strip_suffix(" )>>").unwrap_or(inner).splitn(3, ' ');
            Self::Triple([(); 3].map(|()| parts.next().unwrap_or_default()))
        } else if let Some(label) = text.strip_prefix("_:") {
            Self::Blank(label)
        } else {
            Self::Iri(unbracketed(text))
        }
    }

    pub(crate) fn iri(self) -> Option<&'a str> {
        if let Self::Iri(iri) = self { Some(iri) } else { None }
    }

    pub(crate) fn literal(self) -> Option<Literal<'a>> {
        if let Self::Literal(literal) = self { Some(literal) } else { None }
    }

    pub(crate) fn to_term(mut self) -> Term {
        // Only an object can be a triple term, so nesting is a chain.
        let mut outer = Vec::new();
        let innermost = loop {
            match self {
                Self::Iri(iri) => break NamedNode::new_unchecked(iri).into(),
                Self::Blank(label) => break BlankNode::new_unchecked(label).into(),
                Self::Literal(literal) => break literal.to_oxrdf().into(),
                Self::Triple([subject, predicate, object]) => {
                    outer.push((subject, predicate));
                    self = Self::of(object);
                }
            }
        };
        outer.into_iter().rfold(innermost, |object, (subject, predicate)| {
            Triple::new(Self::node(subject), Self::named_node(predicate), object).into()
        })
    }

    /// The term in a subject's or a graph name's place.
    pub(crate) fn node(text: &str) -> NamedOrBlankNode {
        match text.strip_prefix("_:") {
            Some(label) => BlankNode::new_unchecked(label).into(),
            None => Self::named_node(text).into(),
        }
    }

    /// The term in a predicate's place.
    pub(crate) fn named_node(text: &str) -> NamedNode {
        NamedNode::new_unchecked(unbracketed(text))
    }
}

impl<'a> Literal<'a> {
    pub(crate) fn lexical(self) -> Cow<'a, str> {
        if !self.escaped.contains('\\') {
            return self.escaped.into();
        }
        let mut lexical = String::with_capacity(self.escaped.len());
        let mut chars = self.escaped.chars();
        while let Some(char) = chars.next() {
            lexical.extend(if char == '\\' { unescape(&mut chars) } else { Some(char) });
        }
        lexical.into()
    }

    /// The language tag, without a text direction.
    pub(crate) fn language(self) -> Option<&'a str> {
        self.suffix.strip_prefix('@')?.split("--").next()
    }

    /// The text of the datatype's term.
    pub(crate) fn datatype(self) -> &'a str {
        match self.suffix.strip_prefix("^^") {
            Some(datatype) => datatype,
            None if self.suffix.is_empty() => XSD_STRING,
            None if self.suffix.contains("--") => RDF_DIR_LANG_STRING,
            None => RDF_LANG_STRING,
        }
    }

    fn to_oxrdf(self) -> oxrdf::Literal {
        let lexical = self.lexical();
        let Some(language) = self.language() else {
            return oxrdf::Literal::new_typed_literal(lexical, Text::named_node(self.datatype()));
        };
        let direction = match self.suffix.rsplit_once("--") {
            None => {
                return oxrdf::Literal::new_language_tagged_literal_unchecked(lexical, language);
            }
            Some((_, "rtl")) => BaseDirection::Rtl,
            Some(_) => BaseDirection::Ltr,
        };
        oxrdf::Literal::new_directional_language_tagged_literal_unchecked(
            lexical, language, direction,
        )
    }
}

fn unescape(chars: &mut std::str::Chars<'_>) -> Option<char> {
    match chars.next()? {
        'b' => Some('\u{8}'),
        't' => Some('\t'),
        'n' => Some('\n'),
        'f' => Some('\u{c}'),
        'r' => Some('\r'),
        'u' => char::from_u32(u32::from_str_radix(&chars.take(4).collect::<String>(), 16).ok()?),
        itself => Some(itself),
    }
}

fn unbracketed(text: &str) -> &str {
    text.strip_prefix('<').and_then(|text| text.strip_suffix('>')).unwrap_or(text)
}

/// The last segment of an IRI: `Q937`, `label`, or `b` for `http://a/b/`.
pub(crate) fn local_name(iri: &str) -> &str {
    let is_separator = |byte: &u8| matches!(byte, b'/' | b'#' | b':');
    let end = iri.bytes().rposition(|byte| !is_separator(&byte)).map_or(0, |last| last + 1);
    let start = iri.as_bytes()[..end].iter().rposition(is_separator).map_or(0, |at| at + 1);
    &iri[start..end]
}

/// A term for a cell of a table: an IRI without its brackets, or a literal's lexical form.
pub(crate) fn plain_text(term: &Term) -> String {
    match term {
        Term::NamedNode(iri) => iri.as_str().into(),
        Term::Literal(literal) => literal.value().into(),
        other => other.to_string(),
    }
}
