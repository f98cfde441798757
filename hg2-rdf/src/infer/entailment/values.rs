//! The values of literals, for the datatypes that entailment can recognise.

use quick_xml::events::Event;
use serde_json::Value as Json;

use crate::term::Text;
use crate::term::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING, rdf};
use crate::term::xsd::{self, Numeral};

/// Two are equal exactly when they are the same value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    String(String),
    /// The whole term, whose tag is in lower case.
    Tagged(Datatype, String),
    Boolean(bool),
    /// With no zero to spare, and no point if it is whole.
    Decimal(String),
    Float(u32),
    Double(u64),
    Json(String),
    /// As it is written.
    Xml(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Datatype {
    String,
    LangString,
    DirLangString,
    Boolean,
    Decimal,
    /// Its least and its greatest value, if it has them.
    Integer(Option<i128>, Option<i128>),
    Float,
    Double,
    Json,
    Xml,
}

impl Datatype {
    /// `term` is in angle brackets.
    pub(super) fn named(term: &str) -> Option<Self> {
        let in_xsd = Text::of(term).iri().and_then(|iri| iri.strip_prefix(xsd::NAMESPACE));
        Some(match in_xsd.unwrap_or(term) {
            RDF_LANG_STRING => Self::LangString,
            RDF_DIR_LANG_STRING => Self::DirLangString,
            rdf!("JSON") => Self::Json,
            rdf!("XMLLiteral") => Self::Xml,
            "string" => Self::String,
            "boolean" => Self::Boolean,
            "decimal" => Self::Decimal,
            "float" => Self::Float,
            "double" => Self::Double,
            name => xsd::integer_bounds(name).map(|[least, most]| Self::Integer(least, most))?,
        })
    }

    /// `None` if the literal is ill-typed.
    pub(super) fn value_of(self, term: &str) -> Option<Value> {
        let text = Text::of(term).literal()?.lexical();
        let value = match self {
            Self::String => is_xml_text(&text).then(|| Value::String(text.into()))?,
            Self::LangString | Self::DirLangString => Value::Tagged(self, term.into()),
            Self::Boolean => Value::Boolean(xsd::boolean(&text)?),
            Self::Integer(..) if text.contains('.') => return None,
            Self::Decimal | Self::Integer(..) => Value::Decimal(Numeral::parse(&text)?.to_string()),
            Self::Float => Value::Float(xsd::floating::<f32>(&text)?.to_bits()),
            Self::Double => Value::Double(xsd::floating::<f64>(&text)?.to_bits()),
            Self::Json => Value::Json(json(&text)?),
            Self::Xml => is_balanced(&text).then(|| Value::Xml(text.into()))?,
        };
        self.holds(&value).then_some(value)
    }

    pub(super) fn holds(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Integer(least, most), Value::Decimal(text)) if !text.contains('.') => {
                let beyond = if text.starts_with('-') { i128::MIN } else { i128::MAX };
                let number = text.parse().unwrap_or(beyond);
                least.is_none_or(|it| it <= number) && most.is_none_or(|it| number <= it)
            }
            (_, Value::Tagged(datatype, _)) => self == *datatype,
            (Self::String, Value::String(_))
            | (Self::Boolean, Value::Boolean(_))
            | (Self::Decimal, Value::Decimal(_))
            | (Self::Float, Value::Float(_))
            | (Self::Double, Value::Double(_))
            | (Self::Json, Value::Json(_))
            | (Self::Xml, Value::Xml(_)) => true,
            _ => false,
        }
    }

    /// Values that tell it from the others: two datatypes share a value only if they share one of
    /// these, and one lies within another only if these do.
    pub(super) fn samples(self) -> Vec<Value> {
        let whole = |number: i128| Value::Decimal(number.to_string());
        match self {
            Self::Integer(least, most) => {
                let ends = [least.unwrap_or(i128::MIN), most.unwrap_or(i128::MAX), -1, 0, 1];
                ends.into_iter().map(whole).filter(|value| self.holds(value)).collect()
            }
            Self::Decimal => vec![Value::Decimal("0.5".into())],
            Self::String => vec![Value::String(String::new())],
            Self::LangString | Self::DirLangString => vec![Value::Tagged(self, String::new())],
            Self::Boolean => vec![Value::Boolean(false), Value::Boolean(true)],
            Self::Float => vec![Value::Float(0)],
            Self::Double => vec![Value::Double(0)],
            Self::Json => vec![Value::Json("null".into())],
            Self::Xml => vec![Value::Xml(String::new())],
        }
    }
}

fn is_xml_text(text: &str) -> bool {
    !text.contains(['\0', '\u{fffe}', '\u{ffff}'])
}

/// With its keys in order, and each number as the double that it stands for.
fn json(text: &str) -> Option<String> {
    // serde_json refuses a number that overflows, so each is handed to it as a marked string.
    let (mut marked, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|char| matches!(char, '"' | '-' | '0'..='9')) {
        let (before, token) = rest.split_at(start);
        let mut tokens =
            serde_json::Deserializer::from_str(token).into_iter::<serde::de::IgnoredAny>();
        tokens.next()?.ok()?;
        let (token, after) = token.split_at(tokens.byte_offset());
        marked += &match token.strip_prefix('"') {
            Some(string) => format!("{before}\"s{string}"),
            None if after.trim_start().starts_with(':') => return None,
            None => format!("{before}\"n{:?}\"", token.parse::<f64>().ok()?),
        };
        rest = after;
    }
    let mut value: Json = serde_json::from_str(&(marked + rest)).ok()?;
    value.sort_all_objects();
    Some(value.to_string())
}

/// Whether `text` could be the content of an element.
fn is_balanced(text: &str) -> bool {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(text), 0_usize);
    loop {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) => return depth == 0 && is_xml_text(text),
            Ok(Event::Decl(_) | Event::DocType(_)) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}
