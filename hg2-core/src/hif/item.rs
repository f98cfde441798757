//! What HIF says of one element.

use std::collections::HashMap;
use std::fmt;

use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::HifError;
use super::document::attributes;

/// The payload of every element of a [`Hif`](super::Hif). The id of a graph edge is its kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    pub(super) id: Id,
    /// A node's weight, which no search uses.
    pub(super) weight: Option<f64>,
    pub(super) attrs: Option<Json>,
}

impl Item {
    /// An item with no attributes.
    pub fn new(id: impl Into<Id>) -> Self {
        Self { id: id.into(), weight: None, attrs: None }
    }

    /// Replaces its attributes with those of a JSON object.
    pub fn with_attrs(self, json: &str) -> Result<Self, HifError> {
        let mut parser = serde_json::Deserializer::from_str(json);
        let attrs = attributes(&mut parser).and_then(|attrs| parser.end().map(|()| attrs));
        Ok(Self { attrs: attrs.map_err(|error| HifError::syntax(&error))?, ..self })
    }

    /// What the file calls it.
    pub fn id(&self) -> &Id {
        &self.id
    }

    /// Its attributes: a JSON object, spelled as it came.
    pub fn attrs(&self) -> Option<&str> {
        self.attrs.as_ref().map(|attrs| attrs.0.get())
    }

    /// The JSON text of one attribute.
    pub fn attr(&self, key: &str) -> Option<&str> {
        let attrs: HashMap<String, &RawValue> = serde_json::from_str(self.attrs()?).ok()?;
        attrs.get(key).map(|value| value.get())
    }

    /// Its attribute `label`, or else `name`, if that is a string.
    pub fn label(&self) -> Option<String> {
        ["label", "name"].iter().find_map(|key| serde_json::from_str(self.attr(key)?).ok())
    }
}

/// The id of a node or an edge. `1` and `"1"` differ.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Id {
    /// An integer.
    Number(i128),
    /// A string.
    Text(String),
}

impl Id {
    /// As in the file: a string has its quotes.
    pub(super) fn json(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => serde_json::Value::from(text.as_str()).to_string(),
        }
    }
}

impl From<&str> for Id {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Id {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<i64> for Id {
    fn from(number: i64) -> Self {
        Self::Number(number.into())
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

// A snapshot's encoding does not say what type comes next, so there an id is its JSON text.
impl Serialize for Id {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            _ if !serializer.is_human_readable() => serializer.serialize_str(&self.json()),
            Self::Number(number) => serializer.serialize_i128(*number),
            Self::Text(text) => serializer.serialize_str(text),
        }
    }
}

impl<'de> Deserialize<'de> for Id {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_any(IdVisitor);
        }
        let json = String::deserialize(deserializer)?;
        let number = json.parse().map(Self::Number);
        number.or_else(|_| serde_json::from_str(&json).map(Self::Text)).map_err(de::Error::custom)
    }
}

struct IdVisitor;

impl Visitor<'_> for IdVisitor {
    type Value = Id;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string or an integer of up to 64 bits")
    }

    fn visit_str<E>(self, text: &str) -> Result<Id, E> {
        Ok(text.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Id, E> {
        Ok(number.into())
    }

    fn visit_u64<E>(self, number: u64) -> Result<Id, E> {
        Ok(Id::Number(number.into()))
    }

    /// JSON Schema counts `2.0` as an integer.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Id, E> {
        if number.fract() == 0.0 && number.abs() < 2f64.powi(53) {
            return Ok(Id::Number(number as i128));
        }
        Err(E::invalid_type(Unexpected::Float(number), &self))
    }
}

/// Any JSON, spelled as it came, so that no digit is lost and no depth of nesting recurses.
#[derive(Clone, Debug)]
pub(super) struct Json(pub(super) Box<RawValue>);

impl PartialEq for Json {
    fn eq(&self, other: &Self) -> bool {
        self.0.get() == other.0.get()
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return self.0.serialize(serializer);
        }
        serializer.serialize_str(self.0.get())
    }
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return Deserialize::deserialize(deserializer).map(Self);
        }
        let text = String::deserialize(deserializer)?;
        RawValue::from_string(text).map(Self).map_err(de::Error::custom)
    }
}
