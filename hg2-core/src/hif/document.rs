//! The shape of a HIF file, after its JSON schema.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::Id;
use super::item::Json;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Document {
    pub(super) network_type: Option<NetworkType>,
    #[serde(default)]
    pub(super) metadata: Metadata,
    #[serde(default)]
    pub(super) nodes: Vec<Object<Node>>,
    #[serde(default)]
    pub(super) edges: Vec<Object<Edge>>,
    pub(super) incidences: Vec<Object<Incidence>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum NetworkType {
    Undirected,
    Directed,
    Asc,
}

/// In HIF's sense: an edge runs from its tail to its head.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Direction {
    Head,
    Tail,
}

/// Declares an entry of one of the file's lists, with an optional weight.
macro_rules! entry {
    (
        $name:ident { $($field:ident: $type:ty),* $(; $optional:ident: $optional_type:ty)? }
        $($attrs:ident)?
    ) => {
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name {
            $(pub(super) $field: $type,)*
            $(#[serde(skip_serializing_if = "Option::is_none")]
            pub(super) $optional: Option<$optional_type>,)?
            #[serde(skip_serializing_if = "Option::is_none")]
            pub(super) weight: Option<f64>,
            $(#[serde(default, deserialize_with = "attributes")]
            #[serde(skip_serializing_if = "Option::is_none")]
            pub(super) $attrs: Option<Json>,)?
        }
    };
}

entry!(Node { node: Id } attrs);
entry!(Edge { edge: Id } attrs);
entry!(Incidence { edge: Id, node: Id; direction: Direction } attrs);
entry!(GraphEdge { from: Id, to: Id, kind: Id } attrs);
entry!(NodeConnector { node: Id, to: Id });
entry!(EdgeConnector { edge: Id, to: Id });

/// `metadata.hg2`
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Extension {
    pub(super) graph_nodes: Vec<Object<Node>>,
    pub(super) graph_edges: Vec<Object<GraphEdge>>,
    pub(super) node_connectors: Vec<Object<NodeConnector>>,
    pub(super) edge_connectors: Vec<Object<EdgeConnector>>,
}

#[derive(Default)]
pub(super) struct Metadata {
    pub(super) hg2: Option<Extension>,
    pub(super) others: Vec<(String, Json)>,
}

impl<'de> Deserialize<'de> for Metadata {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Metadata {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if key != "hg2" {
                self.others.push((key, map.next_value()?));
            } else if self.hg2.replace(map.next_value::<Object<_>>()?.0).is_some() {
                return Err(A::Error::duplicate_field("hg2"));
            }
        }
        Ok(self)
    }
}

/// An object, or nothing if it is empty.
pub(super) fn attributes<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<Json>, D::Error> {
    let json = Json::deserialize(deserializer)?;
    let inside = json.0.get().strip_prefix('{');
    let inside = inside.ok_or_else(|| D::Error::custom("`attrs` must be an object"))?;
    Ok((inside.trim_start() != "}").then_some(json))
}

/// A struct that must be a JSON object. Serde would also take its fields from an array.
pub(super) struct Object<T>(pub(super) T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(ObjectVisitor(PhantomData)).map(Self)
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map))
    }
}
