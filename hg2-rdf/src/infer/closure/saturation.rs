//! Runs any rules to their fixpoint. Each new statement is tried once in each premise that it fits.

use std::collections::VecDeque;
use std::ops::ControlFlow::{Break, Continue};

use foldhash::HashSet;

use super::aliases::Aliases;
use super::facts::Facts;
use super::room::{HASHED, Room};
use super::sweep::loose_ends;
use crate::LoadError;
use crate::infer::rules::{AtomIndex, Match, Rule};
use crate::store::{Pattern, TermId, Triple};

pub(super) struct Saturation<'a, 'r> {
    facts: Facts<'a>,
    aliases: Aliases,
    untried: &'r [Rule],
    premises: AtomIndex<(&'r Rule, u32)>,
    agenda: Agenda<'r>,
}

/// What has been concluded, but not yet built on.
struct Agenda<'r> {
    room: &'r Room,
    same_as: Option<TermId>,
    concluded: HashSet<Triple>,
    waiting: VecDeque<Conclusion>,
}

#[derive(Clone, Copy)]
struct Conclusion {
    triple: Triple,
    is_direct: bool,
    /// For a copy under other names: the count of merges at which all such copies were made.
    copied_at: Option<u32>,
}

impl<'a, 'r> Saturation<'a, 'r> {
    /// The sweep has applied the `swept` rules to `facts`, and nothing the `untried`. The `later`
    /// ones are not run, but must find their terms in the result. `same_as` is the predicate, if
    /// any, that makes two terms names of one resource.
    pub(super) fn new(
        facts: Facts<'a>,
        [swept, untried, later]: [&'r [Rule]; 3],
        same_as: Option<TermId>,
        room: &'r Room,
    ) -> Self {
        let rules = || swept.iter().chain(untried);
        let premises = rules().flat_map(|rule| {
            let numbered = rule.premises.iter().zip(0..).filter(|(premise, _)| !premise.is_witness);
            numbered.map(move |(premise, number)| (premise.atom, (rule, number)))
        });
        let aliases = Aliases::new(same_as, rules().chain(later).flat_map(Rule::constants));
        let (concluded, waiting) = Default::default();
        let agenda = Agenda { room, same_as, concluded, waiting };
        Self { facts, aliases, untried, premises: AtomIndex::new(premises), agenda }
    }

    /// Goes on until nothing new follows.
    pub(super) fn run(mut self) -> Result<(Facts<'a>, Aliases), LoadError> {
        let store = self.facts.store;
        if let Some(same_as) = self.agenda.same_as {
            let stated = self.facts.all(Pattern::ANY.predicate(same_as));
            stated.into_iter().for_each(|triple| self.aliases.notice(triple, store));
        }
        loose_ends(store).try_for_each(|triple| self.build_on(triple, true))?;
        self.untried.iter().try_for_each(|rule| self.agenda.conclude(&self.facts, rule.start()))?;
        loop {
            while let Some(conclusion) = self.agenda.waiting.pop_front() {
                self.accept(conclusion)?;
            }
            let stale = self.aliases.take_stale();
            if stale.is_empty() {
                return Ok((self.facts, self.aliases));
            }
            stale.into_iter().try_for_each(|name| self.copy_statements_of(name))?;
        }
    }

    /// Applies every rule to a known statement.
    fn build_on(&mut self, triple: Triple, is_direct: bool) -> Result<(), LoadError> {
        for (rule, number) in self.premises.fitting(Pattern::exactly(triple)) {
            if (is_direct || !rule.premises[number as usize].is_direct)
                && let Some(partial) = rule.start().with(number, triple, self.facts.store)
            {
                self.agenda.conclude(&self.facts, partial)?;
            }
        }
        Ok(())
    }

    fn accept(&mut self, conclusion: Conclusion) -> Result<(), LoadError> {
        let Conclusion { triple, is_direct, copied_at } = conclusion;
        self.facts.insert(triple, is_direct);
        self.aliases.notice(triple, self.facts.store);
        if self.aliases.merges() > 0 && copied_at != Some(self.aliases.merges()) {
            self.copy(triple)?;
        }
        self.build_on(triple, is_direct)
    }

    fn copy_statements_of(&mut self, name: TermId) -> Result<(), LoadError> {
        let places = [Pattern::subject, Pattern::predicate, Pattern::object];
        let found = places.map(|place| self.facts.all(place(Pattern::ANY, name)));
        found.into_iter().flatten().try_for_each(|triple| self.copy(triple))
    }

    /// Concludes `triple` under every spoken name.
    fn copy(&mut self, triple: Triple) -> Result<(), LoadError> {
        let (aliases, copied_at) = (&self.aliases, Some(self.aliases.merges()));
        for &subject in aliases.spoken(&triple.subject) {
            for &predicate in aliases.spoken(&triple.predicate) {
                for &object in aliases.spoken(&triple.object) {
                    let triple = Triple::new(subject, predicate, object);
                    let copy = Conclusion { triple, is_direct: true, copied_at };
                    self.agenda.offer(&self.facts, copy, "eq-rep")?;
                }
            }
        }
        Ok(())
    }
}

impl<'r> Agenda<'r> {
    #[inline]
    fn conclude(&mut self, facts: &Facts<'_>, start: Match<'r>) -> Result<(), LoadError> {
        let Rule { name, is_shortcut, .. } = *start.rule;
        let offer_all = |whole: &Match<'r>| {
            let offered = whole.conclusions(facts.store).try_for_each(|triple| {
                self.offer(
                    facts,
                    Conclusion { triple, is_direct: !is_shortcut, copied_at: None },
                    name,
                )
            });
            offered.map_or_else(Break, Continue)
        };
        facts.join(start, || Continue(()), offer_all).break_value().map_or(Ok(()), Err)
    }

    #[inline]
    fn offer(
        &mut self,
        facts: &Facts<'_>,
        conclusion: Conclusion,
        rule: &'static str,
    ) -> Result<(), LoadError> {
        let triple = conclusion.triple;
        if self.concluded.contains(&triple) || facts.began_with(triple) {
            return Ok(());
        }
        self.room.take(HASHED, rule)?;
        self.concluded.insert(triple);
        // Equalities go first, so that less is copied to names that will not stay spoken.
        if Some(triple.predicate) == self.same_as {
            self.waiting.push_front(conclusion);
        } else {
            self.waiting.push_back(conclusion);
        }
        Ok(())
    }
}
