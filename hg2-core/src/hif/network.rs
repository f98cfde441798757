use std::collections::HashSet;
use std::io::{Seek, Write};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::document::{Direction, NetworkType};
use super::item::Json;
use super::names::Names;
use super::{HifError, Item};
use crate::editable::{Element, Frozen, Hg2, HyperedgeKey, HypernodeKey};
use crate::snapshot::{Kind, Snapshot, SnapshotError, Writer};

const SECTION: &str = "hif";

/// An HG(2) whose elements have ids and attributes, as a HIF file gives them.
#[derive(Debug)]
pub struct Hif {
    pub(super) content: Content,
    frozen: OnceLock<Frozen>,
    pub(super) names: OnceLock<Names>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Content {
    pub(super) hg2: Hg2<Item>,
    pub(super) network_type: Option<NetworkType>,
    pub(super) metadata: Vec<(String, Json)>,
    pub(super) memberships: Vec<Membership>,
}

/// An incidence as the file had it, since heads and tails keep no weights or attributes.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Membership {
    pub(super) edge: HyperedgeKey,
    pub(super) node: HypernodeKey,
    pub(super) direction: Option<Direction>,
    pub(super) weight: Option<f64>,
    pub(super) attrs: Option<Json>,
}

impl Hif {
    /// What a snapshot of one says that it holds.
    pub const KIND: Kind = Kind(*b"HIF ");

    /// Takes a structure in which no two hypernodes, hyperedges or graph nodes share an id. If
    /// every hyperedge has the same head as tail, it is written as undirected.
    pub fn new(hg2: Hg2<Item>) -> Result<Self, HifError> {
        distinct("nodes", hg2.hypernodes().map(|(_, item)| item))?;
        distinct("edges", hg2.hyperedges().map(|(_, edge)| &edge.payload))?;
        distinct("metadata.hg2.graph-nodes", hg2.graph_nodes().map(|(_, item)| item))?;
        let is_directed = hg2.hyperedges().any(|(_, edge)| edge.head() != edge.tail());
        let mut memberships = Vec::new();
        for (edge, members) in hg2.hyperedges() {
            let sides = match is_directed {
                true => [
                    (members.head(), Some(Direction::Tail)),
                    (members.tail(), Some(Direction::Head)),
                ],
                false => [(members.head(), None), (&[], None)],
            };
            for (nodes, direction) in sides {
                let member =
                    |&node| Membership { edge, node, direction, weight: None, attrs: None };
                memberships.extend(nodes.iter().map(member));
            }
        }
        let network_type =
            Some(if is_directed { NetworkType::Directed } else { NetworkType::Undirected });
        Ok(Self::holding(Content { hg2, network_type, metadata: Vec::new(), memberships }))
    }

    pub(super) fn holding(content: Content) -> Self {
        Self { content, frozen: OnceLock::new(), names: OnceLock::new() }
    }

    /// The structure.
    pub fn hg2(&self) -> &Hg2<Item> {
        &self.content.hg2
    }

    /// The structure as searches read it. Ids settle its ties.
    pub fn frozen(&self) -> &Frozen {
        let freeze = || self.hg2().freeze().ordered_by(|element| self.item(element).map(Item::id));
        self.frozen.get_or_init(freeze)
    }

    /// The id and attributes of a node or an edge. For an edge connector they are its hyperedge's.
    pub fn item(&self, key: impl Into<Element>) -> Option<&Item> {
        let hg2 = self.hg2();
        match key.into() {
            Element::Hypernode(key) => hg2.hypernode(key).ok(),
            Element::Hyperedge(key) => Some(&hg2.hyperedge(key).ok()?.payload),
            Element::GraphNode(key) => hg2.graph_node(key).ok(),
            Element::GraphEdge(key) => Some(&hg2.graph_edge(key).ok()?.kind),
            Element::EdgeConnector(key) => self.item(hg2.edge_connector(key).ok()?.from),
            Element::NodeConnector(_) => None,
        }
    }

    /// Writes a snapshot to `out`, which must be empty, and gives it back.
    pub fn write_snapshot<W: Write + Seek>(&self, out: W) -> Result<W, SnapshotError> {
        let mut writer = Writer::new(out, Self::KIND)?;
        writer.encode(SECTION, &self.content)?;
        Ok(writer.finish()?)
    }

    /// Reads and checks what [`write_snapshot`](Hif::write_snapshot) wrote.
    pub fn from_snapshot(snapshot: &Snapshot) -> Result<Self, SnapshotError> {
        if snapshot.kind() != Self::KIND {
            return Err(SnapshotError::WrongKind);
        }
        snapshot.decode(SECTION).map(Self::holding)
    }
}

fn distinct<'a>(list: &str, items: impl Iterator<Item = &'a Item>) -> Result<(), HifError> {
    let mut seen = HashSet::new();
    let Some((at, item)) = items.enumerate().find(|(_, item)| !seen.insert(&item.id)) else {
        return Ok(());
    };
    let problem = format!("the id {} is taken", item.id.json());
    Err(HifError::Entry { place: format!("{list}[{at}]"), problem })
}
