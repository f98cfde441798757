use fastrand::Rng;
use hg2_core::editable::{Element, Hg2};
use hg2_core::hif::Item;

/// Has empty and repeating heads and tails, loops, zero weights, and the gaps that removal leaves.
pub(crate) fn structure(rng: &mut Rng) -> Hg2<Item> {
    let mut hg2 = Hg2::new();
    let nodes: Vec<_> = (0..6).map(|id| hg2.add_hypernode(Item::new(id))).collect();
    let classes: Vec<_> = (0..4).map(|id| hg2.add_graph_node(Item::new(id))).collect();
    for id in 0..5 {
        let mut side = || (0..rng.usize(..4)).map(|_| nodes[rng.usize(..6)]).collect::<Vec<_>>();
        let (head, tail) = (side(), side());
        let tail = if rng.u8(..5) == 0 { head.clone() } else { tail };
        let edge = hg2.add_hyperedge(head, tail, Item::new(id)).unwrap();
        let [a, b, c, d] = [(); 4].map(|()| classes[rng.usize(..4)]);
        match rng.u8(..3) {
            0 => _ = hg2.add_edge_connector(edge, a).unwrap(),
            _ => _ = hg2.add_node_connector(nodes[rng.usize(..6)], b).unwrap(),
        }
        hg2.add_graph_edge(c, d, Item::new("is-a")).unwrap();
    }
    let elements: Vec<Element> = hg2.elements().collect();
    for _ in 0..rng.u8(..5) {
        let _ = hg2.set_weight(elements[rng.usize(..elements.len())], f64::from(rng.u8(..4)));
    }
    hg2.remove(elements[rng.usize(..elements.len())]).unwrap();
    hg2
}
