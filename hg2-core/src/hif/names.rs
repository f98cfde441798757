//! What the stops of a [`Hif`] are called.

use std::collections::HashMap;

use super::{Hif, Item};
use crate::read::{Hyperedges, Stop};

#[derive(Debug)]
pub(super) struct Names {
    /// For each stop, a name that no other has.
    own: Vec<String>,
    /// In the order tried: those names, ids in full, labels, and ids and labels in lower case.
    tiers: [HashMap<String, Vec<Stop>>; 4],
}

impl Hif {
    /// The stop that `name` stands for, if it has just one [candidate](Hif::candidates).
    pub fn stop(&self, name: &str) -> Option<Stop> {
        if let &[stop] = self.candidates(name) { Some(stop) } else { None }
    }

    /// The stops that have `name` as their id, or else as their label, or else as either in
    /// another case.
    ///
    /// Where ids clash, a hypernode comes before a graph node and a number before a string. The
    /// others are reached as `graph:ID`, and with the quotes of `"1"`.
    pub fn candidates(&self, name: &str) -> &[Stop] {
        let lower = name.to_lowercase();
        let mut tiers = self.names().tiers.iter().zip([name, name, name, &lower]);
        tiers.find_map(|(tier, name)| tier.get(name)).map_or(&[], Vec::as_slice)
    }

    /// A name that stands for `stop` alone: its id, unless that clashes. Empty for no stop of ours.
    pub fn name(&self, stop: Stop) -> &str {
        self.names().own.get(stop.index()).map_or("", String::as_str)
    }

    /// The [label](Item::label) of a stop.
    pub fn label(&self, stop: Stop) -> Option<String> {
        self.item(self.frozen().element(stop)?)?.label()
    }

    fn names(&self) -> &Names {
        self.names.get_or_init(|| {
            let frozen = self.frozen();
            let stops = (0..frozen.stop_count() as u32).map(Stop);
            let mut items: Vec<(Stop, &Item)> =
                stops.filter_map(|stop| Some((stop, self.item(frozen.element(stop)?)?))).collect();
            items.sort_by_key(|&(stop, item)| (frozen.is_graph_node(stop), &item.id));

            let mut own = vec![String::new(); items.len()];
            let mut tiers: [HashMap<_, Vec<_>>; 4] = Default::default();
            for (stop, item) in items {
                let layer = if frozen.is_graph_node(stop) { "graph:" } else { "" };
                let (id, label) = (item.id.to_string(), item.label());
                let full = [format!("{layer}{id}"), format!("{layer}{}", item.id.json())];
                let primed = (1..).map(|count| format!("{}{}", full[1], "'".repeat(count)));
                let mut choices = [id.clone()].into_iter().chain(full.clone()).chain(primed);
                let name = choices.find(|name| !tiers[0].contains_key(name)).unwrap_or_default();
                own[stop.index()].clone_from(&name);

                let lower = label.iter().chain([&id]).map(|name| name.to_lowercase()).collect();
                let names: [Vec<_>; 4] = [vec![name], full.into(), Vec::from_iter(label), lower];
                for (tier, mut names) in tiers.iter_mut().zip(names) {
                    names.dedup();
                    names.into_iter().for_each(|name| tier.entry(name).or_default().push(stop));
                }
            }
            Names { own, tiers }
        })
    }
}
