//! A pattern as an automaton without empty moves.

use foldhash::{HashMap, HashMapExt};
use hg2_core::read::{Step, Way};

use super::Pattern;

pub(super) type State = u32;

pub(super) const START: State = 0;
/// The one accepting state, which nothing leaves: a search from both ends needs a single goal.
pub(super) const ACCEPT: State = 1;

type Test<'a, L> = Box<dyn Fn(usize, &Step<L>) -> bool + Sync + 'a>;

pub(super) struct Automaton<'a, L> {
    /// For each state, the positions of the pattern that leave it, and where they lead.
    leaving: Vec<Vec<(usize, State)>>,
    arriving: Vec<Vec<(usize, State)>>,
    test: Test<'a, L>,
    pub(super) matches_empty: bool,
}

impl<'a, L> Automaton<'a, L> {
    /// A state is a set of positions that may come next. Positions with the same set share it, so
    /// `(a|b|c)*` searches each stop once, not three times.
    pub(super) fn new<T: Sync>(
        pattern: &'a Pattern<T>,
        test: impl Fn(&T, &Step<L>) -> bool + Sync + 'a,
    ) -> Self {
        let mut next = vec![Vec::new(); pattern.tests.len()];
        pattern.follows.iter().for_each(|&(a, b)| next[a].push(b));
        let mut first = pattern.first.clone();
        first.sort_unstable();

        let mut states = HashMap::<&[usize], State>::new();
        states.insert(&first, START);
        states.insert(&[], ACCEPT);
        let mut targets = vec![Vec::new(); next.len()];
        for (position, next) in next.iter().enumerate().filter(|(_, next)| !next.is_empty()) {
            let fresh = states.len() as State;
            targets[position].push(*states.entry(next).or_insert(fresh));
        }
        pattern.last.iter().for_each(|&position| targets[position].push(ACCEPT));

        let mut leaving = vec![Vec::new(); states.len()];
        let mut arriving = leaving.clone();
        for (positions, state) in states {
            for &position in positions {
                for &target in &targets[position] {
                    leaving[state as usize].push((position, target));
                    arriving[target as usize].push((position, state));
                }
            }
        }
        arriving.iter_mut().for_each(|moves| moves.sort_unstable());

        let test = Box::new(move |position: usize, step: &Step<L>| {
            let (wanted, reversed) = &pattern.tests[position];
            step.reversed == *reversed && test(wanted, step)
        });
        Self { leaving, arriving, test, matches_empty: pattern.matches_empty }
    }
}

impl<L> Automaton<'_, L> {
    pub(super) fn state_count(&self) -> usize {
        self.leaving.len()
    }

    /// Visits the states that a search going `way` reaches from `state` by `step`.
    #[inline]
    pub(super) fn moves(
        &self,
        state: State,
        way: Way,
        step: &Step<L>,
        mut visit: impl FnMut(State),
    ) {
        let moves = if way == Way::Forward { &self.leaving } else { &self.arriving };
        for &(position, other) in &moves[state as usize] {
            if (self.test)(position, step) {
                visit(other);
            }
        }
    }
}
