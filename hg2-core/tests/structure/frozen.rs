//! The frozen view against the definition of a step.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fastrand::Rng;
use hg2_core::editable::{Element, Frozen, Hg2, HypernodeKey};
use hg2_core::hif::Item;
use hg2_core::read::{Layers, Step, Stop, View, Way};

use crate::random::structure;

type Plain = (Stop, Stop, Element, u64);

fn defined_steps(hg2: &Hg2<Item>, frozen: &Frozen, directed: bool) -> BTreeSet<Plain> {
    let mut steps = BTreeSet::new();
    let mut add = |from: Element, to: Element, link: Element, cost: f64| {
        let [from, to] = [from, to].map(|key| frozen.stop(key).unwrap());
        steps.insert((from, to, link, cost as u64));
        steps.extend((!directed).then_some((to, from, link, cost as u64)));
    };
    let set = |keys: &[HypernodeKey]| BTreeSet::from_iter(keys.iter().copied());
    for (key, edge) in hg2.hyperedges() {
        let (head, tail) = (set(edge.head()), set(edge.tail()));
        let members = &head | &tail;
        for (a, b) in members.iter().flat_map(|a| members.iter().map(move |b| (a, b))) {
            let leads = head.contains(a) && tail.contains(b);
            if if a == b { leads && (head != tail || head.len() == 1) } else { leads || !directed }
            {
                add((*a).into(), (*b).into(), key.into(), edge.weight);
            }
        }
        for (tie, connector) in hg2.edge_connectors().filter(|(_, connector)| connector.from == key)
        {
            for &member in if directed { &head } else { &members } {
                add(member.into(), connector.to.into(), tie.into(), edge.weight + connector.weight);
            }
        }
    }
    hg2.graph_edges().for_each(|(key, e)| add(e.from.into(), e.to.into(), key.into(), e.weight));
    hg2.node_connectors()
        .for_each(|(key, c)| add(c.from.into(), c.to.into(), key.into(), c.weight));
    steps
}

fn steps_at(view: &impl View<Link = Element>, stop: Stop, way: Way) -> Vec<Step<Element>> {
    let mut steps = Vec::new();
    let _ = view.steps(stop, way, |step| {
        steps.push(step);
        ControlFlow::Continue(())
    });
    steps
}

#[test]
fn a_view_has_exactly_the_defined_steps() {
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let (hg2, directed) = (structure(&mut rng), rng.bool());
        let layers = [Layers::Data, Layers::Schema, Layers::Both][rng.usize(..3)];
        let (frozen, ends) = (hg2.freeze(), [Stop(rng.u32(..9)), Stop(rng.u32(..9))]);
        let view = frozen.view(layers, &ends).directed(directed);
        let mut expected = defined_steps(&hg2, &frozen, directed);
        expected.retain(|&(from, to, link, _)| match (layers, link) {
            (Layers::Both, _) => true,
            (_, Element::Hyperedge(_)) => layers == Layers::Data,
            (Layers::Data, _) => false,
            _ => [from, to].iter().all(|stop| frozen.is_graph_node(*stop) || ends.contains(stop)),
        });
        assert!(!view.has_unit_costs() || expected.iter().all(|step| step.3 == 1));

        let stops = || (0..view.stop_count() as u32).map(Stop);
        for way in [Way::Forward, Way::Backward] {
            let all: Vec<_> = stops().flat_map(|stop| steps_at(&view, stop, way)).collect();
            let plain = all.iter().map(|step| (step.from, step.to, step.link, step.cost as u64));
            assert_eq!(BTreeSet::from_iter(plain), expected, "{seed}");
            assert!(all.iter().all(|s| if directed {
                !s.reversed
            } else {
                all.contains(&s.flipped())
            }));
        }
        for from in stops() {
            let leaving = steps_at(&view, from, Way::Forward);
            let neighbours = BTreeSet::from_iter(leaving.iter().map(|step| step.to));
            assert!(view.fan(from, Way::Forward) >= neighbours.len());
            for to in stops() {
                let mut between = Vec::new();
                view.steps_between(from, to, |step| between.push(step));
                assert!(between.iter().eq(leaving.iter().filter(|step| step.to == to)));
            }
        }
    }
}

#[test]
fn a_huge_hyperedge_is_not_expanded_into_pairs() {
    let mut hg2 = Hg2::<()>::new();
    let members: Vec<_> = (0..50_000).map(|_| hg2.add_hypernode(())).collect();
    hg2.add_hyperedge(members, [], ()).unwrap();
    let frozen = hg2.freeze();
    let steps = steps_at(&frozen.view(Layers::Data, &[]), Stop(7), Way::Forward);
    assert_eq!(steps.len(), 2 * 49_999, "to each other member, along and against");
}
