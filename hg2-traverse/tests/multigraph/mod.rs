//! The plainest possible view: a list of links.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fastrand::Rng;
use hg2_core::read::{Step, StepKind, Stop, View, Way};

/// From, to and cost.
pub(crate) type Link = (u32, u32, f64);

#[derive(Clone, Debug, Default)]
pub(crate) struct Multigraph {
    /// Their numbers are their places, and a link's label is its number modulo three.
    pub(crate) links: Vec<Link>,
    pub(crate) is_directed: bool,
    pub(crate) impassable: Vec<u32>,
    pub(crate) ends: Vec<u32>,
    pub(crate) degrees: Vec<u32>,
    pub(crate) texts: Vec<u32>,
    pub(crate) has_unit_costs: bool,
    /// Whether it lists its steps cheapest first.
    pub(crate) sorts: bool,
    /// By stop, the numbers of the links that touch it.
    touching: Vec<Vec<usize>>,
}

impl Multigraph {
    pub(crate) fn new(links: impl IntoIterator<Item = Link>) -> Self {
        let links: Vec<_> = links.into_iter().collect();
        let stops = links.iter().map(|link| link.0.max(link.1) + 1).max().unwrap_or(1);
        Self::with_stops(stops, links)
    }

    pub(crate) fn with_stops(stops: u32, links: Vec<Link>) -> Self {
        let mut touching = vec![Vec::new(); stops as usize];
        for (link, &(a, b, _)) in links.iter().enumerate() {
            touching[a as usize].push(link);
            touching[b as usize].extend((a != b).then_some(link));
        }
        let degrees = touching.iter().map(|links| links.len() as u32).collect();
        let texts = (0..stops).collect();
        let has_unit_costs = links.iter().all(|link| link.2 == 1.0);
        Self { links, degrees, texts, touching, has_unit_costs, ..Self::default() }
    }

    /// With loops, parallel links, costs of zero, ties in degree, and its own two ends.
    pub(crate) fn random(rng: &mut Rng, max_stops: u32, max_links: usize) -> Self {
        let stops = rng.u32(1..=max_stops);
        let costs: &[f64] = if rng.bool() { &[1.0] } else { &[0.0, 0.0, 0.5, 1.0, 1.0, 2.0, 3.0] };
        let count = rng.usize(max_links / 2..=max_links);
        let link = |_| (rng.u32(..stops), rng.u32(..stops), costs[rng.usize(..costs.len())]);
        let mut graph = Self::new((0..count).map(link));
        let stops = graph.texts.len() as u32;
        graph.is_directed = rng.u8(..3) == 0;
        graph.impassable = (0..stops).filter(|_| rng.u8(..7) == 0).collect();
        graph.ends = vec![rng.u32(..stops), rng.u32(..stops)];
        graph.degrees.fill_with(|| [1, 2, 2, 3, 4, 6][rng.usize(..6)]);
        rng.shuffle(&mut graph.texts);
        graph
    }

    /// The view for a question with these ends, whose `links` are only those that it allows.
    pub(crate) fn for_ends(&self, ends: &[Stop]) -> Self {
        let view = Self { ends: ends.iter().map(|end| end.0).collect(), ..self.clone() };
        let links = self.links.iter().filter(|link| view.allows(link.0) && view.allows(link.1));
        let allowed = Self::with_stops(self.texts.len() as u32, links.copied().collect());
        let Self { links, touching, has_unit_costs, .. } = allowed;
        Self { links, touching, has_unit_costs, ..view }
    }

    fn allows(&self, stop: u32) -> bool {
        self.is_passable(Stop(stop)) || self.ends.contains(&stop)
    }

    pub(crate) fn leaving(&self, stop: Stop) -> Vec<Step<usize>> {
        let mut steps = Vec::new();
        let _ = self.steps(stop, Way::Forward, |step| {
            steps.push(step);
            ControlFlow::Continue(())
        });
        steps
    }
}

impl View for Multigraph {
    type Link = usize;

    fn stop_count(&self) -> usize {
        self.texts.len()
    }

    fn is_directed(&self) -> bool {
        self.is_directed
    }

    fn steps(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Step<usize>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for &link in &self.touching[stop.index()] {
            let (from, to, cost) = self.links[link];
            let (from, to, kind) = (Stop(from), Stop(to), StepKind::Hyperedge);
            let along = Step { from, to, kind, cost, link, reversed: false };
            for step in [along].into_iter().chain((!self.is_directed).then(|| along.flipped())) {
                if step.far_end(way.opposite()) == stop && self.allows(from.0) && self.allows(to.0)
                {
                    visit(step)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn is_passable(&self, stop: Stop) -> bool {
        !self.impassable.contains(&stop.0)
    }

    fn degree(&self, stop: Stop) -> u32 {
        self.degrees[stop.index()]
    }

    fn compare(&self, a: Stop, b: Stop) -> Ordering {
        self.texts[a.index()].cmp(&self.texts[b.index()])
    }

    /// The least that the trait allows, so that a search cannot lean on any slack.
    fn fan(&self, stop: Stop, way: Way) -> usize {
        let mut others = BTreeSet::new();
        let _ = self.neighbours(stop, way, |other, _| {
            others.insert(other);
            ControlFlow::Continue(())
        });
        others.len()
    }

    fn neighbours(
        &self,
        stop: Stop,
        way: Way,
        mut visit: impl FnMut(Stop, f64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.steps(stop, way, |step| match step.far_end(way) {
            other if other == stop => ControlFlow::Continue(()),
            other => visit(other, step.cost),
        })
    }

    fn has_unit_costs(&self) -> bool {
        self.has_unit_costs
    }

    fn cheapest_first(&self, mut visit: impl FnMut(Stop, Stop, f64) -> ControlFlow<()>) -> bool {
        let mut links = if self.sorts { self.links.clone() } else { Vec::new() };
        links.sort_by(|a, b| a.2.total_cmp(&b.2));
        let _ = links.into_iter().try_for_each(|(a, b, cost)| visit(Stop(a), Stop(b), cost));
        self.sorts
    }
}
