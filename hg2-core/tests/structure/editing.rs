use std::collections::BTreeSet;

use fastrand::Rng;
use hg2_core::editable::{EditError, Element, Hg2};
use hg2_core::hif::Item;
use hg2_core::snapshot::SnapshotError;

use crate::random::structure;

fn depends(hg2: &Hg2<Item>, element: Element, on: Element) -> bool {
    let ends: Vec<Element> = match element {
        Element::Hypernode(_) | Element::GraphNode(_) => Vec::new(),
        Element::Hyperedge(key) => {
            let edge = hg2.hyperedge(key).unwrap();
            edge.head().iter().chain(edge.tail()).map(|&key| key.into()).collect()
        }
        Element::GraphEdge(key) => {
            hg2.graph_edge(key).map(|e| vec![e.from.into(), e.to.into()]).unwrap()
        }
        Element::NodeConnector(key) => {
            hg2.node_connector(key).map(|c| vec![c.from.into(), c.to.into()]).unwrap()
        }
        Element::EdgeConnector(key) => {
            hg2.edge_connector(key).map(|c| vec![c.from.into(), c.to.into()]).unwrap()
        }
    };
    element == on || ends.into_iter().any(|end| depends(hg2, end, on))
}

#[test]
fn removal_takes_exactly_what_depends_on_an_element() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let mut hg2 = structure(&mut rng);
        while let Some(victim) = rng.choice(hg2.elements().collect::<Vec<_>>()) {
            let (doomed, spared): (BTreeSet<_>, BTreeSet<_>) =
                hg2.elements().partition(|&element| depends(&hg2, element, victim));
            let mut removed = hg2.remove(victim).unwrap();
            removed.sort();
            assert_eq!(removed, Vec::from_iter(doomed));
            assert_eq!(BTreeSet::from_iter(hg2.elements()), spared);
            hg2.check().unwrap();
        }
    }
}

#[test]
fn a_stale_key_is_an_error_even_when_its_slot_is_used_again() {
    let mut hg2 = Hg2::<&str>::new();
    let (old, class) = (hg2.add_hypernode("old"), hg2.add_graph_node("class"));
    hg2.remove(old).unwrap();
    let new = hg2.add_hypernode("new");
    let stale = Some(EditError::Stale(old.into()));
    assert_eq!(hg2.hypernode(old).err(), stale);
    assert_eq!(hg2.hypernode_mut(old).err(), stale);
    assert_eq!(hg2.remove(old).err(), stale);
    assert_eq!(hg2.add_hyperedge([new], [old], "edge").err(), stale);
    assert_eq!(hg2.add_node_connector(old, class).err(), stale);
    assert_eq!((hg2.elements().count(), hg2.check()), (2, Ok(())));
    assert_eq!(hg2.freeze().stop(old), None);
}

#[test]
fn a_bad_weight_changes_nothing() {
    let mut hg2 = Hg2::<()>::new();
    let node = hg2.add_hypernode(());
    let edge = hg2.add_hyperedge([node], [], ()).unwrap();
    for weight in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(hg2.set_weight(edge, weight), Err(EditError::Weight(_))));
    }
    assert_eq!(hg2.set_weight(node, 1.0), Err(EditError::Weightless(node.into())));
    assert_eq!(hg2.hyperedge(edge).unwrap().weight, 1.0);
}

#[test]
fn a_snapshot_keeps_keys_and_payloads() {
    let folder = tempfile::tempdir().unwrap();
    let (path, hg2) = (folder.path().join("a.hg2"), structure(&mut Rng::with_seed(1)));
    hg2.save(&path).unwrap();
    let opened = Hg2::<Item>::open(&path).unwrap();
    opened.check().unwrap();
    assert!(opened.elements().eq(hg2.elements()) && opened.hyperedges().eq(hg2.hyperedges()));
    assert!(opened.hypernodes().eq(hg2.hypernodes()) && opened.graph_edges().eq(hg2.graph_edges()));
    assert!(matches!(Hg2::<u64>::open(&path), Err(SnapshotError::Damaged(_))));
}

#[test]
fn a_dangling_key_is_refused_when_read() {
    let mut hg2 = Hg2::<u8>::new();
    let node = hg2.add_hypernode(0);
    hg2.add_hyperedge([node], [], 0).unwrap();
    let mut json = serde_json::to_value(&hg2).unwrap();
    json["hypernodes"].as_array_mut().unwrap().pop();
    let error = serde_json::from_value::<Hg2<u8>>(json).unwrap_err();
    assert!(error.to_string().contains("does not exist"), "{error}");
}
