use std::fmt;

use hg2_core::read::{Step, Stop};

use super::Pattern;
use super::automaton::Automaton;
use super::prefix::Rules;

/// Which of the paths are wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Select {
    /// One of the cheapest paths: whichever is found first.
    Any,
    /// The first path in order.
    #[default]
    Best,
    /// Every path that ties with the best in cost and steps. They come in order until about a
    /// quarter of a million wait their turn, and then as they are met, so that memory is bounded.
    All,
    /// How many paths [`All`](Select::All) has, and none of them.
    Count,
    /// The first so many paths in order, whatever their cost. In a search for the nearest stops,
    /// the best path to each of so many.
    Cheapest(usize),
}

/// What a path may repeat, as in GQL.
///
/// A cheapest path repeats nothing unless a pattern or [`Query::cycle`] makes it. Any mode but
/// `Walk` then makes the question NP-hard, and its search may end [`Stopped`](crate::Stopped).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Anything.
    Walk,
    /// Stops, but no link.
    Trail,
    /// No stop, except that the last may be the first.
    Simple,
    /// No stop.
    Acyclic,
}

/// A combination of options that has no meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    /// The nearest stops with [`Select::All`], [`Select::Count`] or [`Query::parallel`].
    #[error("a search for the nearest gives one path to each, so it cannot list or count them all")]
    NearestWithEveryPath,
    /// The nearest stops with both a pattern and a mode other than [`Mode::Walk`].
    #[error("a search for the nearest can match a pattern only in the mode `walk`")]
    NearestWithMode,
    /// [`Query::cycle`] without two equal ends.
    #[error("a cycle must end where it starts")]
    CycleBetweenDifferentEnds,
    /// [`Query::cycle`] with [`Mode::Acyclic`].
    #[error("a cycle cannot be acyclic; the mode `simple` lets a path end where it starts")]
    AcyclicCycle,
}

#[derive(Clone, Copy)]
pub(super) enum Target<'a> {
    Stop(Stop),
    Nearest(&'a (dyn Fn(Stop) -> bool + Sync)),
}

impl Target<'_> {
    pub(super) fn stop(self) -> Option<Stop> {
        if let Self::Stop(stop) = self { Some(stop) } else { None }
    }
}

/// A question about paths in a view whose links are `L`.
#[must_use]
pub struct Query<'a, L> {
    pub(super) from: Stop,
    pub(super) target: Target<'a>,
    pub(super) select: Select,
    pub(super) max_steps: Option<u32>,
    pub(super) automaton: Option<Automaton<'a, L>>,
    pub(super) wants_legs: bool,
    limit: usize,
    mode: Option<Mode>,
    parallel: bool,
    cycle: bool,
}

impl<L> fmt::Debug for Query<'_, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_struct("Query").field("from", &self.from))
            .field("to", &self.target.stop())
            .field("select", &self.select)
            .finish_non_exhaustive()
    }
}

impl<'a, L> Query<'a, L> {
    /// The best path from one stop to another. From a stop to itself, that has no steps.
    pub fn between(from: Stop, to: Stop) -> Self {
        Self {
            from,
            target: Target::Stop(to),
            select: Select::Best,
            max_steps: None,
            automaton: None,
            wants_legs: true,
            limit: usize::MAX,
            mode: None,
            parallel: false,
            cycle: false,
        }
    }

    /// The best path to the nearest stop that `is_wanted`, which may be `from` itself.
    pub fn nearest(from: Stop, is_wanted: &'a (dyn Fn(Stop) -> bool + Sync)) -> Self {
        Self { target: Target::Nearest(is_wanted), ..Self::between(from, from) }
    }

    /// Which paths to give.
    pub fn select(self, select: Select) -> Self {
        Self { select, ..self }
    }

    /// Gives no more than `limit` paths. A count is not limited.
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    /// Whether paths by the same stops differ if their links do.
    pub fn parallel(self, parallel: bool) -> Self {
        Self { parallel, ..self }
    }

    /// Considers only paths of at most so many steps, even if longer ones are cheaper.
    pub fn max_steps(self, steps: u32) -> Self {
        Self { max_steps: Some(steps), ..self }
    }

    /// Considers only paths that spell `pattern`. `test` says whether a step's link is what a part
    /// of the pattern asks for; the step's direction is checked already.
    pub fn matching<T: Sync>(
        self,
        pattern: &'a Pattern<T>,
        test: impl Fn(&T, &Step<L>) -> bool + Sync + 'a,
    ) -> Self {
        Self { automaton: Some(Automaton::new(pattern, test)), ..self }
    }

    /// What a path may repeat. The default is [`Mode::Walk`], but for [`Select::Cheapest`] and
    /// [`cycle`](Self::cycle) it is nothing, other than ending where it began.
    pub fn mode(self, mode: Mode) -> Self {
        Self { mode: Some(mode), ..self }
    }

    /// Whether a path from a stop to itself must have a step.
    pub fn cycle(self, cycle: bool) -> Self {
        Self { cycle, ..self }
    }

    /// Whether each path must come with its [`legs`](super::Path::legs), as by default. Otherwise
    /// they are left out where the cost is known anyway: looking them up can take as long as the
    /// search.
    pub fn legs(self, are_wanted: bool) -> Self {
        Self { wants_legs: are_wanted, ..self }
    }

    /// The most paths that the answer can have.
    pub(super) fn most_paths(&self) -> usize {
        match self.select {
            Select::Any | Select::Best => self.limit.min(1),
            Select::Cheapest(count) => self.limit.min(count),
            Select::All => self.limit,
            Select::Count => usize::MAX,
        }
    }

    pub(super) fn rules(&self) -> Result<Rules, Unsupported> {
        let is_closed = self.target.stop() == Some(self.from);
        if let Target::Nearest(_) = self.target {
            if self.parallel || matches!(self.select, Select::All | Select::Count) {
                return Err(Unsupported::NearestWithEveryPath);
            } else if self.automaton.is_some() && self.mode.is_some_and(|mode| mode != Mode::Walk) {
                return Err(Unsupported::NearestWithMode);
            }
        }
        let (stops_once, links_once) = match self.mode {
            _ if self.cycle && !is_closed => return Err(Unsupported::CycleBetweenDifferentEnds),
            Some(Mode::Acyclic) if self.cycle => return Err(Unsupported::AcyclicCycle),
            None if self.cycle || matches!(self.select, Select::Cheapest(_)) => (true, is_closed),
            None | Some(Mode::Walk) => (false, false),
            Some(Mode::Trail) => (false, true),
            Some(Mode::Simple | Mode::Acyclic) => (true, false),
        };
        Ok(Rules {
            stops_once,
            may_close: self.mode != Some(Mode::Acyclic),
            links_once,
            may_be_empty: !self.cycle,
            parallel: self.parallel,
        })
    }
}
