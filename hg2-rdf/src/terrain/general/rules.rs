//! A question's filters and costs, as keys.

use foldhash::{HashMap, HashSet};
use hg2_core::editable::Element;
use hg2_core::hif::Hif;
use hg2_core::read::StepKind;

use super::links::{Links, with_members};
use super::lookup::resolve;
use crate::ask::{AskError, KindCosts, Scope, Weighting, is_weight};

/// A general HG(2) under one [`Scope`].
pub(crate) struct GeneralTerrain<'a> {
    pub(super) hif: &'a Hif,
    pub(super) scope: &'a Scope,
    pub(super) links: Links<'a>,
    /// If there are any, the only edges.
    via: Option<HashSet<Element>>,
    avoided: HashSet<Element>,
    by_kind: KindCosts,
    by_link: HashMap<Element, f64>,
}

impl<'a> GeneralTerrain<'a> {
    pub(crate) fn new(hif: &'a Hif, scope: &'a Scope) -> Result<Self, AskError> {
        if !scope.graphs.is_empty() || scope.through_literals || scope.through_vocabulary {
            return Err(AskError::NeedsRdf(if scope.graphs.is_empty() {
                "--through"
            } else {
                "--graph"
            }));
        }
        let links = Links::new(hif);
        let mut via = None::<HashSet<_>>;
        for name in &scope.via {
            via.get_or_insert_default().extend(links.family(name)?);
        }
        let mut avoided = HashSet::default();
        for name in &scope.avoid {
            let edges = links.called(name);
            if edges.is_empty() || !hif.candidates(name).is_empty() {
                match hif.frozen().element(resolve(hif, name)?) {
                    Some(Element::GraphNode(key)) => avoided.extend(with_members(hif, key)),
                    hypernode => avoided.extend(hypernode),
                }
            }
            avoided.extend(edges);
        }

        let (by_kind, by_name) = scope.costs()?;
        let families = by_name.into_iter().map(|(name, cost)| Ok((links.family(name)?, cost)));
        let mut families = families.collect::<Result<Vec<_>, AskError>>()?;
        // The cost of the smaller family comes last, and wins.
        families.sort_by_key(|(family, _)| std::cmp::Reverse(family.len()));
        let by_link = (families.into_iter())
            .flat_map(|(family, cost)| family.into_iter().map(move |link| (link, cost)))
            .collect();
        let mut terrain = Self { hif, scope, links, via, avoided, by_kind, by_link };
        scope.weight_from.iter().try_for_each(|attribute| terrain.read_weights(attribute))?;
        Ok(terrain)
    }

    /// Takes each hyperedge's cost from one of its attributes.
    fn read_weights(&mut self, attribute: &str) -> Result<(), AskError> {
        for (key, edge) in self.hif.hg2().hyperedges() {
            let value = edge.payload.attr(attribute);
            let stated = value.and_then(|json| json.trim_matches('"').parse().ok());
            let given =
                self.by_link.get(&key.into()).copied().or(self.by_kind.given(StepKind::Hyperedge));
            let statement = || format!("hyperedge {}", edge.payload.id());
            let cost = match (stated.filter(|&weight| is_weight(weight)), value) {
                _ if !self.allows(key.into()) => continue,
                (Some(weight), _) => weight.abs(),
                (None, Some(value)) if self.scope.default_weight.is_none() => {
                    return Err(AskError::BadWeight {
                        statement: statement(),
                        value: value.into(),
                    });
                }
                (None, _) => (given.or(self.scope.default_weight))
                    .ok_or_else(|| AskError::MissingWeight { statement: statement() })?,
            };
            self.by_link.insert(key.into(), cost);
        }
        Ok(())
    }

    /// Whether the filters let a path use a node or an edge.
    pub(super) fn allows(&self, element: Element) -> bool {
        let is_node = matches!(element, Element::Hypernode(_) | Element::GraphNode(_));
        let is_via = self.via.as_ref().is_none_or(|via| is_node || via.contains(&element));
        is_via && !self.avoided.contains(&element)
    }

    /// Whether no hyperedge has a direction.
    pub(crate) fn is_undirected(&self) -> bool {
        self.hif.hg2().hyperedges().all(|(_, edge)| edge.head() == edge.tail())
    }

    pub(super) fn keeps_costs(&self) -> bool {
        self.by_kind == KindCosts::default()
            && self.by_link.is_empty()
            && self.scope.weighting == Weighting::Hops
    }

    /// What walking `link` costs in place of `own`, if the filters allow it.
    pub(super) fn cost(&self, kind: StepKind, link: Element, own: f64) -> Option<f64> {
        let (hg2, given) = (self.hif.hg2(), self.by_kind.given(kind));
        if let Element::EdgeConnector(key) = link {
            let connector = hg2.edge_connector(key).ok()?;
            let weight = hg2.hyperedge(connector.from).ok()?.weight;
            let hyperedge = self.cost(StepKind::Hyperedge, connector.from.into(), weight)?;
            return given.or(Some(hyperedge + connector.weight));
        }
        self.allows(link).then(|| self.by_link.get(&link).copied().or(given).unwrap_or(own))
    }
}
