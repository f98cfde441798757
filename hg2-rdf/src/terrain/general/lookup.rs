//! Questions about names, about one node, and about the whole of a general HG(2).

use std::cmp::Reverse;
use std::io::Cursor;

use hg2_core::editable::Element;
use hg2_core::hif::Hif;
use hg2_core::read::{Layers, Stop, View};

use super::GeneralTerrain;
use crate::answer::{
    Description, GraphEdge, Hyperedge, Info, Legend, Matches, NodeConnector, Resource, Statements,
    Status,
};
use crate::ask::{AskError, NameError, Scope};
use crate::names::{Likeness, Sought, best_first};
use crate::structure::ConnectorKind;

/// How many candidates an error lists.
const LISTED: usize = 10;

pub(super) fn resolve(hif: &Hif, name: &str) -> Result<Stop, NameError> {
    let listed = |stops: &[Stop]| stops.iter().take(LISTED).map(|&it| resource(hif, it)).collect();
    match hif.candidates(name) {
        &[stop] => Ok(stop),
        [] => {
            let nearest = listed(&nearest(hif, name));
            Err(NameError::Unknown { name: name.into(), wanted: "node", nearest })
        }
        stops => {
            let (count, candidates) = (stops.len(), listed(stops));
            Err(NameError::Ambiguous { name: name.into(), count, candidates })
        }
    }
}

/// The stops whose names or labels are most like `text`, best first.
fn nearest(hif: &Hif, text: &str) -> Vec<Stop> {
    let (sought, view) = (Sought::new(text), hif.frozen().view(Layers::Both, &[]));
    let mut found = Vec::from_iter(hif.candidates(text).iter().map(|&it| (it, Likeness::Same)));
    for stop in (0..view.stop_count() as u32).map(Stop) {
        let label = hif.label(stop);
        let names = label.as_deref().into_iter().chain([hif.name(stop)]);
        found.extend(names.filter_map(|name| Some((stop, sought.likeness(name)?))));
    }
    best_first(found, |stop| Reverse(view.degree(stop)))
}

fn resource(hif: &Hif, stop: Stop) -> Resource {
    let frozen = hif.frozen();
    let mut types: Vec<_> = classes(hif, stop).map(|class| hif.name(class).to_owned()).collect();
    types.extend(frozen.is_graph_node(stop).then(|| "graph node".into()));
    Resource {
        term: hif.name(stop).into(),
        name: hif.name(stop).into(),
        label: hif.label(stop),
        types,
        description: None,
        degree: frozen.view(Layers::Both, &[]).degree(stop),
    }
}

/// The edges and connectors that touch a stop.
fn links(hif: &Hif, stop: Stop) -> impl Iterator<Item = Element> {
    hif.frozen()
        .element(stop)
        .and_then(|node| hif.hg2().dependents(node).ok())
        .into_iter()
        .flatten()
}

/// The graph nodes that a hypernode is connected to.
fn classes(hif: &Hif, stop: Stop) -> impl Iterator<Item = Stop> {
    let class = |link| match link {
        Element::NodeConnector(key) => hif.frozen().stop(hif.hg2().node_connector(key).ok()?.to),
        _ => None,
    };
    links(hif, stop).filter_map(class).filter(move |&class| class != stop)
}

pub(crate) fn find(hif: &Hif, text: &str, limit: usize) -> Matches {
    let found = nearest(hif, text);
    Matches {
        status: if found.is_empty() { Status::None } else { Status::Found },
        count: found.len(),
        matches: found.into_iter().take(limit).map(|stop| resource(hif, stop)).collect(),
    }
}

pub(crate) fn show(hif: &Hif, name: &str, limit: usize) -> Result<Description, AskError> {
    let (scope, stop, mut labels) = (Scope::default(), resolve(hif, name)?, Legend::default());
    let (terrain, hg2) = (GeneralTerrain::new(hif, &scope)?, hif.hg2());
    labels.mention(&terrain, stop);
    let (mut hyperedges, mut graph_edges) = (Vec::new(), Vec::new());
    for link in links(hif, stop) {
        match link {
            Element::Hyperedge(key) => hyperedges.push(key),
            Element::EdgeConnector(key) => {
                hyperedges.extend(hg2.edge_connector(key).map(|it| it.from))
            }
            Element::GraphEdge(key) => graph_edges.extend(hg2.graph_edge(key)),
            _ => {}
        }
    }
    let mut notes = Vec::new();
    if hyperedges.len().max(graph_edges.len()) > limit {
        let count = hyperedges.len() + graph_edges.len();
        notes.push(format!("it has {count} edges; --limit lists more of them"));
    }
    let hyperedges = hyperedges.into_iter().take(limit);
    let hyperedges =
        hyperedges.map(|key| Hyperedge::new(&terrain, &terrain, key.into(), &mut labels)).collect();
    let mut mention = |stop| labels.mention(&terrain, stop);
    let graph_edges = graph_edges.into_iter().take(limit).filter_map(|edge| {
        let [from, to] = [edge.from, edge.to].map(|key| hif.frozen().stop(key).map(&mut mention));
        Some(GraphEdge { from: from?, kind: edge.kind.id().to_string(), to: to? })
    });
    let graph_edges = graph_edges.collect();
    let connector = |class| NodeConnector { kind: ConnectorKind::Class, to: mention(class) };
    let none = || Statements { count: 0, statements: Vec::new() };
    Ok(Description {
        resource: resource(hif, stop),
        as_subject: none(),
        as_object: none(),
        as_predicate: none(),
        inferred: None,
        annotated: Vec::new(),
        hyperedges,
        graph_edges,
        node_connectors: classes(hif, stop).map(connector).collect(),
        labels,
        notes,
    })
}

pub(crate) fn info(hif: &Hif) -> Info {
    let (hg2, snapshot) = (hif.hg2(), hif.write_snapshot(Cursor::new(Vec::new())));
    Info {
        statements: hg2.hyperedges().len() as u64,
        terms: hg2.hypernodes().len() as u64,
        graph_nodes: hg2.graph_nodes().len() as u64,
        graph_edges: hg2.graph_edges().len() as u64,
        node_connectors: hg2.node_connectors().len() as u64,
        edge_connectors: hg2.edge_connectors().len() as u64,
        bytes: snapshot.map_or(0, |snapshot| snapshot.get_ref().len() as u64),
        ..Info::default()
    }
}
