//! What names mean among the edges of a general HG(2), and which graph nodes are below which.

use foldhash::{HashMap, HashSet};
use hg2_core::editable::{Element, GraphNodeKey};
use hg2_core::hif::{Hif, Item};

use crate::ask::NameError;
use crate::terrain::Property;

pub(super) struct Links<'a> {
    hif: &'a Hif,
    /// A hyperedge's id and a graph edge's kind stand where RDF has a property.
    by_id: HashMap<String, Property>,
    properties: HashMap<Element, Property>,
}

impl<'a> Links<'a> {
    pub(super) fn new(hif: &'a Hif) -> Self {
        let (mut by_id, mut properties) = (HashMap::default(), HashMap::default());
        for (link, item) in edges(hif) {
            let fresh = Property(by_id.len() as u32);
            properties.insert(link, *by_id.entry(item.id().to_string()).or_insert(fresh));
        }
        Self { hif, by_id, properties }
    }

    pub(super) fn property_of(&self, link: Element) -> Option<Property> {
        self.properties.get(&link).copied()
    }

    /// The edges that have `name` as their id or kind, or else as their label.
    pub(super) fn called(&self, name: &str) -> Vec<Element> {
        let (property, lower) = (self.by_id.get(name).copied(), name.to_lowercase());
        let fits = |(link, item): &(Element, &Item)| match property {
            Some(_) => self.property_of(*link) == property,
            None => item.label().is_some_and(|label| label.to_lowercase() == lower),
        };
        edges(self.hif).filter(fits).map(|(link, _)| link).collect()
    }

    /// The edges [`called`](Self::called) `name`, or else the hyperedges that are connected to the
    /// graph node of that name or to one below it.
    pub(super) fn family(&self, name: &str) -> Result<Vec<Element>, NameError> {
        let mut family = self.called(name);
        if family.is_empty() {
            let mut stops = self.hif.candidates(name).iter();
            let top = stops.find_map(|&stop| match self.hif.frozen().element(stop)? {
                Element::GraphNode(key) => Some(key),
                _ => None,
            });
            family = with_members(self.hif, top.ok_or_else(|| unknown_edge(name))?);
            family.retain(|element| matches!(element, Element::Hyperedge(_)));
        }
        Ok(family)
    }
}

pub(super) fn unknown_edge(name: &str) -> NameError {
    let wanted = "hyperedge or kind of graph edge";
    NameError::Unknown { name: name.into(), wanted, nearest: Vec::new() }
}

fn edges(hif: &Hif) -> impl Iterator<Item = (Element, &Item)> {
    let hyperedges = hif.hg2().hyperedges().map(|(key, edge)| (key.into(), &edge.payload));
    hyperedges.chain(hif.hg2().graph_edges().map(|(key, edge)| (key.into(), &edge.kind)))
}

/// Whether a graph edge of this kind leads to something more general: `subClassOf`,
/// `subPropertyOf` or `is-a`, in any spelling and with any prefix.
pub(super) fn is_hierarchy(kind: &Item) -> bool {
    let mut letters = kind.id().to_string().to_lowercase();
    letters.retain(char::is_alphabetic);
    letters == "isa" || letters.ends_with("subclassof") || letters.ends_with("subpropertyof")
}

/// `top`, the graph nodes below it, and the hypernodes and hyperedges connected to any of them.
pub(super) fn with_members(hif: &Hif, top: GraphNodeKey) -> Vec<Element> {
    let hg2 = hif.hg2();
    let lower_end = |link: Element| -> Option<Element> {
        Some(match link {
            Element::NodeConnector(key) => hg2.node_connector(key).ok()?.from.into(),
            Element::EdgeConnector(key) => hg2.edge_connector(key).ok()?.from.into(),
            Element::GraphEdge(key) => {
                hg2.graph_edge(key).ok().filter(|edge| is_hierarchy(&edge.kind))?.from.into()
            }
            _ => return None,
        })
    };
    let (mut found, mut next) = (vec![Element::from(top)], 0);
    let mut seen = HashSet::from_iter([found[0]]);
    while let Some(&element) = found.get(next) {
        if let (Element::GraphNode(_), Ok(links)) = (element, hg2.dependents(element)) {
            found.extend(links.filter_map(lower_end).filter(|&lower| seen.insert(lower)));
        }
        next += 1;
    }
    found
}
