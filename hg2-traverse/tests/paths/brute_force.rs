//! The answer to a question, by listing every walk.

use std::collections::{BTreeMap, BTreeSet};

use hg2_core::read::{Step, Stop, View};
use hg2_traverse::path::{Mode, Query, Select};

use super::expression::Expression;
use crate::multigraph::Multigraph;

/// Where walks may repeat anything, no longer ones are listed.
pub(crate) const LONGEST_WALK: usize = 5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Question<'a> {
    pub(crate) select: Select,
    pub(crate) mode: Option<Mode>,
    pub(crate) max_steps: Option<u32>,
    pub(crate) expression: Option<&'a Expression>,
    pub(crate) parallel: bool,
    pub(crate) cycle: bool,
}

/// A path, with its fields in the order that ranks it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ranked {
    pub(crate) length: (u64, usize),
    pub(crate) degrees: u64,
    pub(crate) texts: Vec<u32>,
    pub(crate) links: Vec<usize>,
}

impl Question<'_> {
    pub(crate) fn apply<'a>(&self, mut query: Query<'a, usize>) -> Query<'a, usize> {
        if let Some(mode) = self.mode {
            query = query.mode(mode);
        }
        if let Some(max_steps) = self.max_steps {
            query = query.max_steps(max_steps);
        }
        query.select(self.select).parallel(self.parallel).cycle(self.cycle)
    }

    pub(crate) fn is_unrestricted(&self) -> bool {
        let has_own_default = self.cycle || matches!(self.select, Select::Cheapest(_));
        self.mode.map_or(!has_own_default, |mode| mode == Mode::Walk)
    }

    /// What holds of every start of an allowed path.
    fn may_begin(&self, graph: &Multigraph, steps: &[Step<usize>]) -> bool {
        let distinct = |items: Vec<usize>| BTreeSet::from_iter(&items).len() == items.len();
        let Some((last, earlier)) = steps.split_last() else { return true };
        let is_trail = || distinct(steps.iter().map(|step| step.link).collect());
        let is_simple = || {
            distinct(steps.iter().map(|step| step.from.index()).collect())
                && earlier.iter().all(|step| step.to != last.to)
        };
        let fits_mode = match self.mode {
            _ if self.is_unrestricted() => steps.len() <= LONGEST_WALK,
            Some(Mode::Trail) => is_trail(),
            Some(Mode::Simple) => is_simple(),
            Some(Mode::Acyclic) => is_simple() && last.to != steps[0].from,
            _ => is_simple() && is_trail(),
        };
        fits_mode
            && earlier.iter().all(|step| graph.is_passable(step.to))
            && self.max_steps.is_none_or(|max| steps.len() <= max as usize)
    }

    pub(crate) fn allows(&self, graph: &Multigraph, steps: &[Step<usize>]) -> bool {
        self.may_begin(graph, steps)
            && !(self.cycle && steps.is_empty())
            && self.expression.is_none_or(|expression| expression.matches(steps))
    }

    pub(crate) fn rank(&self, graph: &Multigraph, steps: &[Step<usize>]) -> Ranked {
        let cost: f64 = steps.iter().map(|step| step.cost).sum();
        Ranked {
            length: ((2.0 * cost) as u64, steps.len()),
            degrees: steps.iter().skip(1).map(|step| u64::from(graph.degree(step.from))).product(),
            texts: steps.iter().map(|step| graph.texts[step.to.index()]).collect(),
            links: steps.iter().map(|step| step.link).filter(|_| self.parallel).collect(),
        }
    }

    /// Every path from the graph's first end to a stop that `is_goal`, best first, with that stop.
    pub(crate) fn paths(
        &self,
        graph: &Multigraph,
        is_goal: impl Fn(Stop) -> bool,
    ) -> Vec<(Ranked, Stop)> {
        let mut cheapest = BTreeMap::new();
        let mut pending = vec![Vec::<Step<usize>>::new()];
        while let Some(steps) = pending.pop() {
            let at = steps.last().map_or(Stop(graph.ends[0]), |step| step.to);
            if is_goal(at) && self.allows(graph, &steps) {
                let path = self.rank(graph, &steps);
                let known = cheapest.entry((path.texts.clone(), path.links.clone()));
                let known = known.or_insert((path.clone(), at));
                known.0.length = known.0.length.min(path.length);
            }
            let longer = graph.leaving(at).into_iter().map(|step| [&steps[..], &[step]].concat());
            pending.extend(longer.filter(|steps| self.may_begin(graph, steps)));
        }
        let mut paths: Vec<_> = cheapest.into_values().collect();
        paths.sort();
        paths
    }
}
