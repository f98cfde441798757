//! B-connectivity against a fixed point that is found by trying every hyperedge again and again.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use fastrand::Rng;
use hg2_core::editable::{Hg2, HypernodeKey};
use hg2_traverse::hyperpath::Reach;
use hg2_traverse::{Budget, Stopped};

fn fixed_point(hg2: &Hg2<()>, sources: &[HypernodeKey]) -> HashMap<HypernodeKey, f64> {
    let mut costs: HashMap<_, _> = sources.iter().map(|&key| (key, 0.0)).collect();
    for _ in hg2.hyperedges() {
        for (_, edge) in hg2.hyperedges() {
            let head: HashSet<_> = edge.head().iter().collect();
            let Some(sum) = head.iter().map(|key| costs.get(key)).sum::<Option<f64>>() else {
                continue;
            };
            for &key in edge.tail() {
                let cost = costs.entry(key).or_insert(f64::INFINITY);
                *cost = cost.min(sum + edge.weight);
            }
        }
    }
    costs
}

#[test]
fn costs_and_hyperpaths_agree_with_the_fixed_point() {
    for seed in 0..1000 {
        let mut rng = Rng::with_seed(seed);
        let mut hg2 = Hg2::<()>::new();
        let keys: Vec<_> = (0..9).map(|_| hg2.add_hypernode(())).collect();
        let pick = |rng: &mut Rng, most| -> Vec<_> {
            (0..rng.usize(..=most)).map(|_| keys[rng.usize(..keys.len())]).collect()
        };
        for most in [8, 8, 3, 3, 3, 2, 2, 2, 2] {
            let edge = hg2.add_hyperedge(pick(&mut rng, most), pick(&mut rng, 3), ()).unwrap();
            hg2.set_weight(edge, f64::from(rng.u8(..4))).unwrap();
        }
        let (frozen, sources) = (hg2.freeze(), pick(&mut rng, 3));
        let reach = Reach::new(sources.iter().map(|&key| frozen.stop(key).unwrap()));
        let expected = fixed_point(&hg2, &sources);
        let everything = reach.run(&frozen, &Budget::default());
        assert_eq!(everything.arrivals().len(), expected.len());
        assert!(everything.arrivals().is_sorted_by_key(|arrival| arrival.cost));

        for key in &keys {
            let stop = frozen.stop(*key).unwrap();
            let reached = reach.clone().until(stop).run(&frozen, &Budget::default());
            assert_eq!(reached.arrival(stop), everything.arrival(stop));
            let hyperpath = reached.hyperpath(&frozen, stop);
            assert_eq!(hyperpath.as_ref().map(|path| &path.cost), expected.get(key), "{seed}");
            let mut held: HashSet<_> = sources.iter().collect();
            for &link in hyperpath.iter().flat_map(|path| &path.links) {
                let edge = hg2.hyperedge(link).unwrap();
                assert!(edge.head().iter().all(|key| held.contains(key)), "{seed}");
                held.extend(edge.tail());
            }
            assert_eq!(held.contains(key), hyperpath.is_some());
        }
    }
}

#[test]
fn costs_that_double_stay_finite_and_a_budget_holds() {
    let mut hg2 = Hg2::<()>::new();
    let pairs: Vec<_> = (0..1200).map(|_| [(); 2].map(|()| hg2.add_hypernode(()))).collect();
    pairs.windows(2).for_each(|two| _ = hg2.add_hyperedge(two[0], two[1], ()).unwrap());
    let frozen = hg2.freeze();
    let reach = Reach::new(pairs[0].map(|key| frozen.stop(key).unwrap()));
    let last = frozen.stop(pairs[1199][0]).unwrap();
    let hyperpath = reach.run(&frozen, &Budget::default()).hyperpath(&frozen, last).unwrap();
    assert_eq!((hyperpath.links.len(), hyperpath.cost), (1199, f64::MAX));
    let hurried = reach.run(&frozen, &Budget::default().timeout(Duration::ZERO));
    assert_eq!(hurried.stopped(), Some(Stopped::Time));
}
