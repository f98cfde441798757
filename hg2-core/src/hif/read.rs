//! From the text of a HIF file to a [`Hif`].

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Display;

use super::document::{Direction, Document, Edge, Extension, Node, Object};
use super::network::{Content, Membership};
use super::{Hif, HifError, Id, Item};
use crate::editable::{EditError, Element, Hg2, HyperedgeKey, HypernodeKey};

impl Hif {
    /// Reads a HIF file, in UTF-8, or in UTF-16 with a byte-order mark.
    ///
    /// A node or an edge may be listed twice if the entries do not disagree. The weight of an edge
    /// must not be negative; those of nodes and incidences are kept, and not used.
    pub fn parse(bytes: &[u8]) -> Result<Self, HifError> {
        let parsed = serde_json::from_slice(&as_utf8(bytes)?);
        let Object(document) = parsed.map_err(|error| HifError::syntax(&error))?;
        let Document { network_type, metadata, nodes, edges, incidences } = document;
        let mut nodes = Listed::new("nodes", nodes.into_iter().map(node_item))?;
        let mut edges = Listed::new("edges", edges.into_iter().map(edge_item))?;
        let places: Vec<_> = incidences
            .iter()
            .map(|Object(i)| (edges.place(&i.edge), nodes.place(&i.node)))
            .collect();

        let mut hg2 = Hg2::new();
        let node_keys: Vec<_> = nodes.items.drain(..).map(|n| hg2.add_hypernode(n.1)).collect();
        let mut sides = vec![(Vec::new(), Vec::new()); edges.items.len()];
        for (Object(incidence), &(edge, node)) in incidences.iter().zip(&places) {
            let (head, tail) = &mut sides[edge];
            head.extend((incidence.direction != Some(Direction::Head)).then_some(node_keys[node]));
            tail.extend((incidence.direction != Some(Direction::Tail)).then_some(node_keys[node]));
        }
        let mut edge_keys = Vec::new();
        for ((at, mut item), (head, tail)) in edges.items.drain(..).zip(sides) {
            let weight = item.weight.take();
            let added = hg2.add_hyperedge(head, tail, item);
            edge_keys.push(Place("edges", at).weigh(&mut hg2, added, weight)?);
        }
        let memberships = incidences.into_iter().zip(places).map(|(Object(i), (edge, node))| {
            let (edge, node) = (edge_keys[edge], node_keys[node]);
            Membership { edge, node, direction: i.direction, weight: i.weight, attrs: i.attrs }
        });
        let memberships = memberships.collect();
        let (nodes, edges) = (nodes.keyed(&node_keys), edges.keyed(&edge_keys));
        extend(&mut hg2, metadata.hg2.unwrap_or_default(), &nodes, &edges)?;
        Ok(Self::holding(Content { hg2, network_type, metadata: metadata.others, memberships }))
    }
}

/// Adds G and C.
fn extend(
    hg2: &mut Hg2<Item>,
    extension: Extension,
    nodes: &HashMap<Id, HypernodeKey>,
    edges: &HashMap<Id, HyperedgeKey>,
) -> Result<(), HifError> {
    let listed = extension.graph_nodes.into_iter().map(node_item);
    let mut listed = Listed::new("metadata.hg2.graph-nodes", listed)?;
    let keys: Vec<_> = listed.items.drain(..).map(|(_, item)| hg2.add_graph_node(item)).collect();
    let graph_nodes = listed.keyed(&keys);
    let graph_node = |place: Place, id| place.find("graph node", &graph_nodes, &id);

    for (at, Object(edge)) in extension.graph_edges.into_iter().enumerate() {
        let place = Place("metadata.hg2.graph-edges", at);
        let kind = Item { id: edge.kind, weight: None, attrs: edge.attrs };
        let added =
            hg2.add_graph_edge(graph_node(place, edge.from)?, graph_node(place, edge.to)?, kind);
        place.weigh(hg2, added, edge.weight)?;
    }
    for (at, Object(connector)) in extension.node_connectors.into_iter().enumerate() {
        let place = Place("metadata.hg2.node-connectors", at);
        let from = place.find("node", nodes, &connector.node)?;
        let added = hg2.add_node_connector(from, graph_node(place, connector.to)?);
        place.weigh(hg2, added, connector.weight)?;
    }
    for (at, Object(connector)) in extension.edge_connectors.into_iter().enumerate() {
        let place = Place("metadata.hg2.edge-connectors", at);
        let from = place.find("edge", edges, &connector.edge)?;
        let added = hg2.add_edge_connector(from, graph_node(place, connector.to)?);
        place.weigh(hg2, added, connector.weight)?;
    }
    Ok(())
}

fn node_item(Object(Node { node, weight, attrs }): Object<Node>) -> Item {
    Item { id: node, weight, attrs }
}

fn edge_item(Object(Edge { edge, weight, attrs }): Object<Edge>) -> Item {
    Item { id: edge, weight, attrs }
}

/// A list of the file, and an index into it.
#[derive(Clone, Copy)]
struct Place(&'static str, usize);

impl Place {
    fn error(self, problem: impl Display) -> HifError {
        HifError::Entry { place: format!("{}[{}]", self.0, self.1), problem: problem.to_string() }
    }

    fn find<K: Copy>(self, what: &str, keys: &HashMap<Id, K>, id: &Id) -> Result<K, HifError> {
        keys.get(id).copied().ok_or_else(|| self.error(format!("there is no {what} {}", id.json())))
    }

    fn weigh<K: Copy + Into<Element>>(
        self,
        hg2: &mut Hg2<Item>,
        added: Result<K, EditError>,
        weight: Option<f64>,
    ) -> Result<K, HifError> {
        let weighed =
            added.and_then(|key| hg2.set_weight(key, weight.unwrap_or(1.0)).map(|()| key));
        weighed.map_err(|error| self.error(error))
    }
}

/// The distinct nodes or edges of a file, each with the index of the entry that gave its weight.
struct Listed {
    items: Vec<(usize, Item)>,
    places: HashMap<Id, usize>,
}

impl Listed {
    fn new(list: &'static str, items: impl Iterator<Item = Item>) -> Result<Self, HifError> {
        let mut listed = Self { items: Vec::new(), places: HashMap::new() };
        for (at, item) in items.enumerate() {
            let place = listed.place(&item.id);
            let (weighed_at, known) = &mut listed.items[place];
            if item.weight.is_some() {
                *weighed_at = at;
            }
            if !(agree(&mut known.weight, item.weight) && agree(&mut known.attrs, item.attrs)) {
                let id = item.id.json();
                let problem = format!("{id} is listed before, with another weight or other attrs");
                return Err(Place(list, at).error(problem));
            }
        }
        Ok(listed)
    }

    /// Adds `id` if it is new.
    fn place(&mut self, id: &Id) -> usize {
        self.places.get(id).copied().unwrap_or_else(|| {
            self.places.insert(id.clone(), self.items.len());
            self.items.push((0, Item::new(id.clone())));
            self.items.len() - 1
        })
    }

    fn keyed<K: Copy>(self, keys: &[K]) -> HashMap<Id, K> {
        self.places.into_iter().map(|(id, place)| (id, keys[place])).collect()
    }
}

fn agree<T: PartialEq>(known: &mut Option<T>, new: Option<T>) -> bool {
    if known.is_none() {
        *known = new;
        return true;
    }
    new.is_none() || *known == new
}

fn as_utf8(bytes: &[u8]) -> Result<Cow<'_, [u8]>, HifError> {
    let (rest, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => (rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => {
            return str::from_utf8(rest).map(|_| rest.into()).map_err(|error| {
                let lines = rest[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                let problem = "this is not UTF-8; save the file in that encoding".into();
                HifError::Entry { place: format!("line {lines}"), problem }
            });
        }
    };
    let (pairs, odd) = rest.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    let text = text.ok().filter(|_| odd.is_empty()).ok_or_else(|| HifError::Entry {
        place: "the file".into(),
        problem: "it begins as UTF-16, but is not valid in it".into(),
    });
    Ok(text?.into_bytes().into())
}
