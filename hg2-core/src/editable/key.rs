use std::fmt;

use slotmap::Key;

macro_rules! keys {
    ($($variant:ident($key:ident) = $name:literal,)*) => {
        slotmap::new_key_type! { $(#[doc = concat!("Names one ", $name, ".")] pub struct $key;)* }

        /// The key of any element.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Element {
            $(#[doc = concat!("One ", $name, ".")] $variant($key),)*
        }

        $(impl From<$key> for Element {
            fn from(key: $key) -> Self {
                Self::$variant(key)
            }
        })*

        impl fmt::Display for Element {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$variant(key) => write!(f, "{} {:?}", $name, key.data()),)*
                }
            }
        }
    };
}

keys! {
    Hypernode(HypernodeKey) = "hypernode",
    Hyperedge(HyperedgeKey) = "hyperedge",
    GraphNode(GraphNodeKey) = "graph node",
    GraphEdge(GraphEdgeKey) = "graph edge",
    NodeConnector(NodeConnectorKey) = "node connector",
    EdgeConnector(EdgeConnectorKey) = "edge connector",
}
