//! Spells out a forest of any size, a few thousand steps at a time, on all cores.

use std::sync::atomic::{AtomicBool, Ordering};

use foldhash::HashSet;
use hg2_core::read::{Stop, View};
use hg2_traverse::Leg;
use hg2_traverse::tree::{Forest, Outline};
use rayon::prelude::*;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::answer::{Citation, Step, TreeAnswer, whole_if_possible};
use crate::terrain::Terrain;

pub(super) struct Stream<'a, T: Terrain> {
    terrain: &'a T,
    view: T::View<'a>,
    /// The stops whose labels are owed.
    mentioned: Vec<AtomicBool>,
}

/// A [`Tree`](crate::answer::Tree) whose lists are made as they are written.
#[derive(Serialize)]
struct LazyTree<N, S> {
    #[serde(serialize_with = "whole_if_possible")]
    cost: f64,
    nodes: N,
    steps: S,
    optimal: bool,
}

impl<'a, T: Terrain> Stream<'a, T> {
    pub(super) fn new(terrain: &'a T, view: T::View<'a>) -> Self {
        let mentioned = (0..view.stop_count()).map(|_| AtomicBool::new(false)).collect();
        Self { terrain, view, mentioned }
    }

    /// What the steps cite, once each: a statement can be behind its own step and a connector.
    pub(super) fn citations(&self, forest: &Forest) -> impl Iterator<Item = Citation> {
        let link = |(parent, stop)| Leg::between(&self.view, parent, stop).map(|it| it.step.link);
        let mut seen = HashSet::default();
        let links = in_parallel(forest.trees().flat_map(Outline::pairs), link);
        let cite = |link| Some(self.terrain.cite(link, &mut |stop| self.terrain.term(stop)));
        in_parallel(links.filter(move |&link| seen.insert(link)), cite)
    }

    fn steps(&self, tree: Outline<'_>) -> impl Iterator<Item = Step> {
        in_parallel(tree.pairs(), move |(parent, stop)| {
            let leg = Leg::between(&self.view, parent, stop)?;
            Some(Step::spelled(self.terrain, &leg, |stop| self.mention(stop)))
        })
    }

    /// Writes `answer`, with `forest` for its trees.
    pub(super) fn serialize<S: Serializer>(
        &self,
        answer: &TreeAnswer,
        forest: &Forest,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let tree = |tree| LazyTree {
            cost: Outline::cost(tree),
            nodes: List(move || in_parallel(tree.stops().iter(), |&it| Some(self.mention(it)))),
            steps: List(move || self.steps(tree)),
            optimal: forest.stopped().is_none(),
        };
        let mut fields = serializer.serialize_map(None)?;
        fields.serialize_entry("status", &answer.status)?;
        fields.serialize_entry("layers", &answer.layers)?;
        if !answer.terminals.is_empty() {
            fields.serialize_entry("terminals", &answer.terminals)?;
        }
        fields.serialize_entry("trees", &List(|| forest.trees().map(tree)))?;
        fields.serialize_entry("labels", &Labels(self))?;
        if !answer.notes.is_empty() {
            fields.serialize_entry("notes", &answer.notes)?;
        }
        answer.message.iter().try_for_each(|message| fields.serialize_entry("message", message))?;
        fields.end()
    }

    fn mention(&self, stop: Stop) -> String {
        self.mentioned.get(stop.index()).inspect(|it| it.store(true, Ordering::Relaxed));
        self.terrain.term(stop)
    }
}

struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// The labels of what a stream has mentioned so far.
struct Labels<'s, 'a, T: Terrain>(&'s Stream<'a, T>);

impl<T: Terrain> Serialize for Labels<'_, '_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Stream { terrain, mentioned, .. } = self.0;
        let stops = mentioned.iter().zip(0..).filter(|(it, _)| it.load(Ordering::Relaxed));
        serializer.collect_map(in_parallel(stops, |(_, number)| {
            let term = terrain.term(Stop(number));
            terrain.caption(Stop(number), &term).label.map(|label| (term, label))
        }))
    }
}

/// Like `filter_map`, in order.
fn in_parallel<A: Send, B: Send>(
    mut items: impl Iterator<Item = A>,
    map: impl Fn(A) -> Option<B> + Sync,
) -> impl Iterator<Item = B> {
    const AT_ONCE: usize = 8192;
    const WORTH_A_THREAD: usize = 256;
    let next_chunk = move || {
        let chunk: Vec<A> = items.by_ref().take(AT_ONCE).collect();
        let mapped =
            |chunk: Vec<A>| chunk.into_par_iter().with_min_len(WORTH_A_THREAD).filter_map(&map);
        (!chunk.is_empty()).then(|| mapped(chunk).collect::<Vec<B>>())
    };
    std::iter::from_fn(next_chunk).flatten()
}
